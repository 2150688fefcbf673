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
        (GET "/b" [] :coercion :schema :return Long (ok :none)))) ;! error return-spec`));

test("routes are found in a method, in a function that it returns, and under either arm of a test", () =>
  check(`
    (defmethod vendor.system/init :routes [_ {:keys [hidden?]}]
      (fn [prefix]
        (when-not hidden?
          (GET "/" [] :query-params [n :- Long]
            (ok (quot 1 n)))))) ;! error throws`));

test("a context's parameters and :return hold for its routes, unless code stands between", () => {
  const { problems } = check(`
    (def routes
      (context "/:id" [] :path-params [id :- Long] :return Long
        (GET "/a" [] (ok (quot 1 id))) ;! error throws
        (GET "/b" [] (ok :none)) ;! error return-spec
        (when (pos? id)
          (GET "/c" [] :return s/Any (ok (quot 1 id))))
        (GET "/d" [] :return s/Any (ok (quot 1 id)))))`);
  expect(problems[0].witness).toBe('{:request-method :get, :uri "/0/a"}');
});

test("middleware that reads the parameters may refuse the request", () =>
  check(`
    (defn screen [h] #(if (= "0" (get-in % [:params :n])) {:status 400} (h %)))
    (def route
      (context "/" [] :middleware [screen]
        (GET "/" [] :query-params [n :- Long]
          (ok (quot 1 n))))) ;! warning throws`));

test("spec coercion, which is in doubt unless the form itself asks for it", () =>
  check(`
    (require '[clojure.spec.alpha :as spec])
    (spec/def ::n int?)
    (def sure
      (GET "/" [] :coercion :spec :query-params [n :- ::n]
        (ok (quot 1 n)))) ;! error throws
    (def mounted
      (GET "/" [] :return ::n
        (ok "1"))) ;! warning return-spec`));

test("coercion makes a vector of every sequence, and of nil", () =>
  check(`(def route (POST "/" [] :body [ids [Long]] (ok (subvec ids 0))))`));

test("a route that a test makes is meant for that test's own requests", () =>
  check(`
    (require '[clojure.test :refer [deftest is]])
    (deftest divides
      (is (some? (GET "/" [] :query-params [n :- Long] (ok (quot 1 n))))))`));
