import { expect, test } from "vitest";
import { expectProblems } from "../../testing/marked.ts";

const check = (code) =>
  expectProblems(
    `(ns app (:require [compojure.api.sweet :refer [GET POST api context]] ` +
      `[ring.util.http-response :refer [ok not-found not-found!]] [schema.core :as s]))${code}`,
  );

test("routes are found in a function, under their contexts", () => {
  const { problems } = check(`
    (defn routes [db]
      (context "/shops/:shop" []
        :path-params [shop :- Long]
        (POST "/items" request
          :body [item {(s/optional-key :n) Long}]
          (ok (inc (:n item)))))) ;! error throws`);
  expect(problems[0].message).toMatch(/^In `POST \/shops\/:shop\/items`: /);
  expect(problems[0].witness).toBe(
    '{:request-method :post, :uri "/shops/0/items", :body-params {}}',
  );
});

test("a response is held to the schema of its own status", () =>
  check(`
    (def route
      (GET "/" []
        :query-params [n :- Long]
        :return {:state (s/enum :on :off)}
        :responses {404 {:schema {:why s/Str}}}
        (cond (pos? n) (ok {:state "on"})
              (zero? n) (not-found! nil)
              :else (not-found {})))) ;! error return-spec`));

test("an option of the project's own may bind any name", () =>
  check(`(def route (GET "/" [] :current-user name :roles #{:a} (ok [(inc name) session])))`));

test("a coercion of the project's own leaves a doubt", () =>
  check(`
    (def app
      (api {:coercion vendor.api/coercion}
        (GET "/" [] :return Long
          (ok :none)))) ;! warning return-spec`));

test("nothing is assumed of how often an option is evaluated", () =>
  check(`
    (require '[clojure.test :refer [deftest is]])
    (deftest evaluates-once
      (let [times (atom 0)]
        (GET "/" [] :return (do (swap! times inc) Long) (ok 1))
        (is (= 1 @times))))`));

test("a schema under no coercion only describes", () =>
  check(`
    (def plain (GET "/" [] :coercion nil :return Long (ok "1")))
    (def nested
      (context "/raw" [] :coercion nil
        (GET "/a" [] :return Long (ok "1"))
        (GET "/b" [] :coercion :schema :return Long (ok :none)))) ;! warning return-spec`));
