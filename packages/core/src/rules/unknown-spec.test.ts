import { expect, test } from "vitest";
import { expectProblems } from "../testing/marked.ts";

test("a misspelt name, with its fix", () => {
  const { problems } = expectProblems(`
    (s/def ::order map?)
    (s/def ::orders (s/coll-of ::ordre)) ;! error unknown-spec`);
  expect(problems[0].fixes).toMatchObject([{ text: "::order" }]);
});

test("specs are found in files that nothing requires", () => {
  expectProblems({
    "a.clj": "(>defn f [x] [:shop/id => string?] x) ;! error return-spec",
    "b.clj": "(ns b (:require [clojure.spec.alpha :as s])) (when true (s/def :shop/id int?))",
  });
});

test("only a note where something out of sight may supply it", () => {
  expectProblems(`
    (s/def ::m (s/keys :req [::free])) ;! note unknown-spec
    (>defn f [x] [:vendor.http/request => any?] x) ;! note unknown-spec
    (vendor.model/defattr id ::id :uuid)
    (>defn g [x] [::id => any?] x) ;! note unknown-spec`);
});

test("only a note in shared code where one platform registers it", () => {
  expectProblems({
    "app.cljc": `(>defn f [x] [:web/node => any?] x) ;! note unknown-spec
      (s/def :web/id int?)`,
    "web.cljs": "(ns web (:require [app] [clojure.spec.alpha :as s])) (s/def :web/node any?)",
    "server.clj": "(ns server (:require [app]))",
  });
});

test("an absent macro may register keys that are made from the name that it is given", () => {
  expectProblems(`
    (vendor.model/defentity invoice)
    (s/def ::batch (s/coll-of ::invoice-id)) ;! note unknown-spec
    (s/def ::crew (s/coll-of ::person)) ;! error unknown-spec`);
});

test("an absent library that the file requires may share a key's namespace with the project", () => {
  expectProblems({
    "a.clj": `(ns a (:require [clojure.spec.alpha :as s] [vendor.mail]))
      (s/def :letter/content string?)
      (s/def ::digests (s/coll-of :letter/digest)) ;! note unknown-spec
      (s/def ::contents (s/coll-of :letter/contnet)) ;! error unknown-spec`,
    "b.clj": `(ns b (:require [clojure.spec.alpha :as s] [clojure.string]))
      (s/def :parcel/weight int?)
      (s/def ::labels (s/coll-of :parcel/label)) ;! error unknown-spec`,
  });
});
