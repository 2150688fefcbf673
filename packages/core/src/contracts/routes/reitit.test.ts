import { expect, test } from "vitest";
import { checkText, expectProblems } from "../../testing/marked.ts";

const HEADER =
  `(ns app (:require [reitit.ring :as ring] [reitit.ring.coercion :as rrc] [reitit.coercion.malli :as rcm] ` +
  `[reitit.coercion.schema :as rcs] [schema.core :as s] [handlers] [vendor.lib :as v]))`;

function app(routes, { coercion = "rcm/coercion", inner = "", before = "" } = {}) {
  const middleware = `[rrc/coerce-request-middleware rrc/coerce-response-middleware ${inner}]`;
  return `${HEADER} ${before}
    (defn app [db] (ring/ring-handler (ring/router ${routes}
      {:data {:coercion ${coercion} :middleware ${middleware}}})))`;
}

const DIVIDES = `["/n" {:get {:parameters {:query [:map [:n :int]]}
  :handler (fn [request] {:status 200 :body (/ 1 (-> request :parameters :query :n))})}}]`;

const reported = (text) => checkText(text).problems.filter(({ severity }) => severity !== "note");

test("a problem names the route, and its witness is the request", () => {
  const [problem] = reported(
    app(`["/shops/:id" {:parameters {:path {:id [:enum :a]}}} ${DIVIDES}]`),
  );
  expect(problem.message).toMatch(/^In `GET \/shops\/:id\/n`: /);
  expect(problem.witness).toBe(
    '{:request-method :get, :uri "/shops/a/n", :query-params {"n" "0"}}',
  );
});

test("a handler is checked in the file that defines it", () =>
  expectProblems({
    "app.clj": app(`["/a" {:get {:responses {200 {:body :int}} :handler #'handlers/show}}]`),
    "handlers.clj": `(ns handlers)
      (defn show [request]
        {:status 200 :body "none"}) ;! error return-spec`,
  }));

test("Malli fills in defaults and strips keys, in both directions", () =>
  expectProblems(
    app(`["/a" {:post {:parameters {:body [:map [:n {:default 1} :int] [:m [:maybe {:default 2} :int]]]}
      :responses {200 {:body [:map {:closed true} [:sum :int] [:unit {:default "g"} :string]]}}
      :handler (fn [{{{:keys [n m]} :body} :parameters}] {:status 200 :body {:sum (max n m) :more 1}})}}]`),
  ));

test("Malli rebuilds a response's collection only if it decodes the items", () =>
  expectProblems(
    app(`[["/maps" {:get {:responses {200 {:body [:vector [:map]]}}
                          :handler (fn [_] {:status 200 :body (list {})})}}]
          ["/ints" {:get {:responses {200 {:body [:vector :int]}}
                          :handler (fn [_] {:status 200 :body (list 1)})}}]] ;! error return-spec
    `),
  ));

test("no sample is one that a request cannot carry", () =>
  expectProblems(
    app(
      `["/a/:id" {:get {:parameters {:path {:id s/Str} :query {:n (s/maybe s/Int) :ids [s/Int]}}
        :handler (fn [{{:keys [path query]} :parameters}]
                   {:status 200 :body [(subs (:id path) 1) (inc (:n query)) (peek (:ids query)) (nth (:ids query) 0)]})}}]`,
      { coercion: "rcs/coercion" },
    ),
  ));

test("only middleware that may change the parameters makes a warning of an error", () => {
  const severities = (inner, before = "") =>
    reported(app(DIVIDES, { inner, before })).map((one) => one.severity);
  expect(severities("audit", "(defn audit [h] #(h (assoc % :user 1)))")).toEqual(["error"]);
  expect(severities("fix", "(defn fix [h] #(h (assoc-in % [:parameters :query :n] 1)))")).toEqual([
    "warning",
  ]);
  expect(severities("v/wrap")).toEqual(["warning"]);
});

test("a route is left out unless gra knows all that applies to it", () => {
  const count = (text) => checkText(text).functions.length;
  expect(count(app(DIVIDES, { coercion: "(rcm/create {:error-keys #{:in}})" }))).toBe(1);
  expect(count(app(DIVIDES, { coercion: "(rcm/create {:validate false})" }))).toBe(0);
  expect(count(app(`["/x" v/data ${DIVIDES}]`))).toBe(0);
  expect(count(app(`["/x" {:middleware ^:replace []} ${DIVIDES}]`))).toBe(0);
  expect(count(app(DIVIDES).replace("rrc/coerce-request-middleware", ""))).toBe(0);
});

test("interceptors coerce as middleware does", () =>
  expectProblems(`(ns app (:require [reitit.http :as http] [reitit.http.coercion :as c] [reitit.coercion.spec :as spec]))
    (def router
      (http/router
        ["/a" {:get {:responses {200 {:body {:n int?}}}
                     :handler (fn [_] {:status 200 :body {}})}}] ;! error return-spec
        {:data {:coercion spec/coercion :interceptors [(c/coerce-response-interceptor)]}}))`));
