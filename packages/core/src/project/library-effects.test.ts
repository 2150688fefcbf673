import { test } from "vitest";
import { expectRepository } from "../testing/repository.ts";
import { scratchFolder } from "../testing/scratch-folder.ts";

function check(library, app) {
  const classpath = [
    scratchFolder({ "x/lib.clj": `(ns x.lib (:require [clojure.test])) ${library}` }),
  ];
  const header = "(ns app (:require [x.lib :as lib] [clojure.test :refer [deftest is]]))";
  return expectRepository({ "deps.edn": "{}", "src/app.clj": `${header} ${app}` }, { classpath });
}

test("a dependency may wrap its own function", () =>
  check(
    `(defn field [id] id) (defn label [id] id)
     (alter-var-root (var field) (fn [f] (fn [& args] (f (last args)))))`,
    `(defn form [] (lib/field {} :id))
     (defn caption [] (lib/label {} :id)) ;! error arity`,
  ));

test("a dependency may add a head to `is`", () =>
  check(
    `(defn close? [& _] (throw (ex-info "only inside is" {})))
     (defn far? [& _] (throw (ex-info "broken" {})))
     (defmethod clojure.test/assert-expr 'close? [message form] nil)`,
    `(deftest near (is (lib/close? 1 2)))
     (deftest far (is (lib/far? 1 2))) ;! error assertion`,
  ));

test("a dependency may derive its own tags", () =>
  check(
    "(derive ::square ::shape)",
    `(deftest theirs (is (isa? ::lib/square ::lib/shape)))
     (deftest ours (is (isa? ::square ::shape))) ;! warning assertion`,
  ));
