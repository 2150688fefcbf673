import { expect, test } from "vitest";
import { checkText, expectProblems } from "../../testing/marked.ts";

const HEADER =
  `(ns app (:require [reitit.ring :as ring] [reitit.ring.coercion :as rrc] [reitit.coercion.malli :as rcm] ` +
  `[reitit.coercion.schema :as rcs] [reitit.coercion.spec :as spec] [schema.core :as s] [handlers] ` +
  `[spec-tools.core :as st] [spec-tools.data-spec :as ds] [clojure.walk :as walk] [vendor.lib :as v]))`;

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

const OPTIONS = `(def options {:data {:coercion rcm/coercion :middleware [rrc/coerce-request-middleware]}})`;

const severitiesIn = (code) =>
  reported(`${HEADER} ${OPTIONS} (def route ${DIVIDES}) ${code}`).map((one) => one.severity);

test.each([
  "(defmethod v/init-key :handler [_ config] (ring/router route options))",
  "(defrecord Web [] v/Lifecycle (start [this] (assoc this :router (ring/router route options))))",
  "(defn start [] (v/serve! (ring/ring-handler (ring/router route options))) nil)",
  "(v/serve! (ring/router route options))",
  "(def router (ring/router route (assoc options :strict-slash true)))",
  `(def ^:dynamic chain [rrc/coerce-request-middleware])
   (def config {:data {:coercion rcm/coercion :middleware chain}})
   (def router (ring/router route config))`,
  "(def router (delay (ring/router route options)))",
  "(defn start [] (v/serve! (fn [] (ring/router route options))) nil)",
  "(defn make [routes] (ring/router routes options)) (defn start [] (make [route]))",
  "(defn make ([] (make route)) ([routes] (ring/router routes options)))",
  "(defn make [more] (ring/router (into [route] more) options))",
  "(defn make [hidden?] (ring/router [(when-not hidden? route)] options))",
  '(def table [["/a" {}] (when (v/flag) route)]) (def router (ring/router table options))',
  '(def router (ring/router (walk/postwalk identity [["/a" v/data] route]) options))',
  `(def router (ring/router route {:reitit.middleware/registry {:coerce rrc/coerce-request-middleware}
                                   :data {:coercion rcm/coercion :middleware [:coerce]}}))`,
  `(def router (ring/router ["" {:middleware ^:replace [rrc/coerce-request-middleware]} route]
                            (update-in options [:data :middleware] conj v/wrap)))`,
])("a router is found in %s", (code) => expect(severitiesIn(code)).toEqual(["error"]));

test("routes that name their own coercion are checked with a doubt, unless their router is seen", () => {
  const table = `(def data {:coercion rcm/coercion :middleware [rrc/coerce-request-middleware]})
    (defn api [{:keys [prefix]}] [prefix data route])`;
  expect(severitiesIn(table)).toEqual(["warning"]);
  expect(severitiesIn(`${table} (def router (ring/router (api {:prefix ""})))`)).toEqual(["error"]);
});

test("middleware that reads the parameters as they were sent may refuse the request", () => {
  const before = `(defn screen [h] #(if (= "0" (get-in % [:query-params "n"])) {:status 400} (h %)))`;
  expect(reported(app(DIVIDES, { inner: "screen", before }))[0].severity).toBe("warning");
  const outside = app(DIVIDES, { before }).replace("[rrc/", "[screen rrc/");
  expect(reported(outside)[0].severity).toBe("warning");
});

test("a handler may be partial, composed, deaf to its request, or unable to take one", () =>
  expectProblems(
    app(
      `["" {:parameters {:query {:n :int}} :responses {200 {:body :int}}}
        ["/a" {:get (partial divide db)}]
        ["/b" {:get (comp ok text)}]
        ["/c" {:get deaf}]
        ["/d" {:get (fn [] (ok 1))}]] ;! error arity
      `,
      {
        before: `(defn ok [body] {:status 200 :body body})
          (defn divide [db request]
            (ok (quot 1 (-> request :parameters :query :n)))) ;! error throws
          (defn text [request] (:uri request) "a") ;! error return-spec
          (defn deaf [_] (ok "a")) ;! error return-spec
        `,
      },
    ),
  ));

test("data specs, whose maps are stripped of other keys", () => {
  const faults = (schema, code) =>
    reported(
      app(
        `["/" {:post {:parameters {:body ${schema}} :handler (fn [{{b :body} :parameters}] ${code})}}]`,
        { coercion: "spec/coercion" },
      ),
    ).filter(({ rule, severity }) => rule === "throws" && severity === "error").length;
  expect(faults("{(ds/opt :n) int?}", "(max 0 (:n b))")).toBe(1);
  expect(faults("{(ds/req :n) int?}", "(max 0 (:n b))")).toBe(0);
  expect(faults("{:n (ds/maybe int?)}", "(max 0 (:n b))")).toBe(1);
  expect(faults("{:n (ds/or {:i int? :s string?})}", "(max 0 (:n b))")).toBe(1);
  expect(faults("{:n int?}", "(max 0 (:other b))")).toBe(1);
  expect(faults("{:n {string? int?}}", '(max 0 (get (:n b) "a"))')).toBe(1);
  expect(faults("(ds/spec {:name ::b :spec {:n int?}})", "(quot 1 (:n b))")).toBe(1);
  expect(faults('{:n (st/spec {:spec int? :description "n"})}', "(quot 1 (:n b))")).toBe(1);
  expect(faults("{:n (st/spec {:spec int? :decode/json v/f})}", "(quot 1 (:n b))")).toBe(0);
});

test("Malli's options may leave the other keys in", () => {
  const reads = (options, key) =>
    reported(
      app(DIVIDES.replace("(/ 1", "(quot 1").replace(":query :n)", `:query ${key})`), {
        coercion: `(rcm/create ${options})`,
      }),
    ).filter(({ severity }) => severity === "error").length;
  expect(reads("rcm/default-options", ":other")).toBe(1);
  expect(reads("(assoc rcm/default-options :strip-extra-keys false)", ":other")).toBe(0);
  expect(reads("(assoc rcm/default-options :strip-extra-keys false)", ":n")).toBe(1);
  expect(reads("(assoc v/options :strip-extra-keys false)", ":n")).toBe(0);
});

test("Schema's coercion makes a vector of every sequence, and of nil", () =>
  expectProblems(
    app(
      `["/" {:post {:parameters {:body {:a [s/Int] :b (s/maybe [s/Int]) :c [(s/one s/Int "c")]}}
        :handler (fn [{{{:keys [a b c]} :body} :parameters}]
                   (subvec c 1)
                   (subvec a 0)
                   (subvec b 0))}}] ;! error throws
      `,
      { coercion: "rcs/coercion" },
    ),
  ));

test("a key of :parameters that names no part of a request checks nothing", () => {
  const { problems } = expectProblems(
    app(`[["/a" {:get {:parameters {:query-params {:n :int}} :handler v/f}}] ;! warning invalid-spec
          ["/b" {:get {:parameters {:id :int} :handler v/f}}] ;! warning invalid-spec
          ["/c" {:get {:parameters {:multipart {} :my/own {}} :handler v/f}}]]
    `),
  );
  expect(problems[0].fixes[0].text).toBe(":query");
  expectProblems(`(def job {:parameters {:id 1} :handler identity})`);
});

test("a router that compiles or coerces in its own way is left out", () => {
  for (const key of [":compile", ":reitit.coercion/parameter-coercion"])
    expect(severitiesIn(`(def router (ring/router route (assoc options ${key} v/own)))`)).toEqual(
      [],
    );
});
