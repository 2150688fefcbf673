import { namespace } from "./shop.ts";

// Small projects whose forms lean on each other, and the edits that tests make to them. Where a
// value may be kept between checks, two forms use it: only the second can miss what it rests on.

/** For each file its forms, and for each form the texts that it may have. */
type Choices = Record<string, string[][]>;

const ns = (name: string, requires?: string) => namespace(name, "", requires).trim();

const twice = (name: string, contract: string, body: string) =>
  [1, 2].map((n) => [`(>defn ${name}-${n} ${contract} ${body})`]);

const SHOP: Choices = {
  "specs.cljc": [
    [ns("specs")],
    ["(s/def :shop/price int?)", "(s/def :shop/price string?)", "(s/def :shop/prize int?)"],
    ["(defn small? [n] (and (int? n) (< n 5)))", "(defn small? [n] (keyword? n))"],
    ["(s/def :shop/count small?)", "(s/def :shop/count #?(:clj int? :cljs string?))"],
    [
      "(s/def :shop/item (s/keys :req [:shop/price]))",
      "(s/def :shop/item (s/keys :opt [:shop/price]))",
    ],
    ["(s/fdef util/rate :args (s/cat) :ret int?)", "(s/fdef util/rate :args (s/cat) :ret string?)"],
  ],
  "macros.clj": [
    [ns("macros")],
    ["(defn pick [a b] a)", "(defn pick [a b] b)"],
    [
      "(defmacro defone [a b] `(defn ~(pick a b) [] 1))",
      "(defmacro defone [a b] `(def ~a :one))",
      "(defn defone [a b])",
    ],
    ["(defmacro either [a b] (pick a b))", "(defmacro either [a b] `(str ~a ~b))"],
    ["(defmacro defspec [k] `(s/def ~k int?))", "(defmacro defspec [k] `(s/def ~k keyword?))"],
  ],
  "util.clj": [
    [ns("util", "[macros :as m]"), ns("util", "[specs :as m]"), ns("other", "[macros :as m]")],
    ["(m/defone uno eins)", "(defn uno [] 1)", "(declare uno)", "(unknown.lib/defthing uno)"],
    [
      "(defn rate [] (uno))",
      '(defn rate [] "high")',
      "(defn ^:dynamic rate [] 2)",
      "(defn rate [n] n)",
    ],
    ["(defmulti area :kind)", "(defn area [shape] 0)"],
    ["(defmethod area :default [_] 1)", "(defmethod area :default [_] :none)"],
    ["(m/defspec :shop/code)", "(defn later [] (def rate 1))", "(alter-var-root #'rate identity)"],
  ],
  "cart.clj": [
    [
      ns("cart", "[util :as u] [macros :as m]"),
      ns("cart", "[util :as u :refer :all] [macros :as m]"),
    ],
    [
      "(defn helper [n] (inc n))",
      "(defn helper [n] (str n))",
      "(defn helpr [n] n)",
      "(defn inc [n] nil)",
    ],
    [
      "(>defn total [item] [:shop/item => int?]\n  (helper (:shop/price item)))",
      "(>defn total [item] [string? => int?] 1)",
    ],
    ["(>defn taxed [n] [:shop/count => :shop/price] (if (= n 1) (u/rate) (inc n)))"],
    [
      "(>defn coded [] [=> :shop/code] (m/either 1 :two))",
      "#_:gra/ignore (>defn coded [] [=> nil?] 1)",
    ],
    [
      "(>defn size [] [=> int?] (u/area {:kind :dot}))",
      "^:odd (>defn size [] [=> string?] (u/uno))",
    ],
    [
      "(defn use-it [] (total {:shop/price 1}))",
      "(defn use-it [] (taxed (rate)))",
      "(comment (taxed 1))",
    ],
  ],
  "view.cljs": [
    [ns("view", "[specs]")],
    ["(>defn label [n] [:shop/count => :shop/price] n)", "(s/def :shop/price keyword?)"],
  ],
};

const PARTS: Choices = {
  "app/core.clj": [
    [ns("app.core", "[app.text :as t]"), ns("app.core", "[clojure.string :as t]")],
    ["(defn base [] 1)", "(defn base [] :one)", "(defmacro base [] nil)"],
    ['(load "core_more")', '(load "core_less")', ""],
    ["(>defn total [] [=> int?] (extra))"],
    ["(defn spare [] 1)", "(defn extra [] nil)", "(require '[app.text :refer [spare]])"],
  ],
  "app/core_more.clj": [
    ["(in-ns 'app.core)", "(in-ns 'app.text)", ns("app.core-more")],
    ["(defn extra [] (base))", '(defn extra [] "more")', "(defn extras [] 1)"],
    ["(>defn shout [] [=> string?] (t/loud (spare)))"],
  ],
  "app/text.clj": [
    [ns("app.text")],
    ["(defn loud [x] x)", "(defn loud [x] (str x))", "(defn- loud [x] x)"],
    ["(defn spare [] :spare)", "(defn inc [x] nil)", "(make-names)"],
  ],
  "app/user.clj": [
    [
      "(ns app.user (:use app.text app.core))",
      "(ns app.user (:require [app.text :refer :all]))",
      "(ns app.user (:use [app.text :exclude [loud]]))",
      "(ns app.user {:clj-kondo/config '{:linters {:unresolved-symbol {:exclude [loud]}}}})",
    ],
    ["(defn f [] (loud 1 2))"],
    ["(defn g [] (extra 1) (spare 1) (inc 1 2))"],
    ["(defn h [] (app.text/made))"],
  ],
  "app/maker.clj": [
    ["(ns app.maker)"],
    ["(def target 1)", "(def target 'app.text)"],
    ["(defn make [])", "(intern 'app.text 'made 1)", "(defn make [n] (intern n 'made 1))"],
  ],
};

const MALLI = "[malli.core :as m] [malli.registry :as mr] [malli.util :as mu]";
const MALLI_FUNCTIONS = "(:require [com.fulcrologic.guardrails.malli.core :refer [>defn >def =>]])";

const SCHEMAS: Choices = {
  "registry.clj": [
    [`(ns registry (:require ${MALLI}))`],
    ["(def schemas (atom {:m/id :int}))", "(def schemas (atom {:m/id :string}))"],
    ["(defn register! [k v] (swap! schemas assoc k v))", "(defn register! [k v] nil)"],
    ["(mr/set-default-registry! (mr/mutable-registry schemas))", ""],
    ["(def Size :int)", "(def Size :keyword)"],
  ],
  "schemas.clj": [
    [`(ns schemas (:require [registry :as r]) ${MALLI_FUNCTIONS})`],
    ["(r/register! :m/name :string)", "(r/register! :m/name :int)"],
    ["(doseq [[k v] {:m/age :int}] (r/register! k v))", "(>def :m/age :string)"],
    ["(>def :m/base [:map [:a :int]])", "(>def :m/base [:map [:a :string]])"],
    ["(>def :m/both [:merge :m/base [:map [:b {:optional true} :int]]])"],
    ["(>def :m/sized [:vector #'r/Size])"],
    ["(>def :m/local [:schema {:registry {::x #'r/Size}} ::x])"],
  ],
  "users.clj": [
    [`(ns users ${MALLI_FUNCTIONS})`],
    ...twice("named", "[id] [:m/id => :m/name]", "id"),
    ...twice("aged", "[] [=> :m/age]", "1"),
    ...twice("merged", "[] [=> :m/both]", "{:a 1}"),
    ...twice("sized", "[] [=> :m/sized]", "[1]"),
    ...twice("local", "[] [=> :m/local]", "1"),
  ],
};

const PLATFORMS: Choices = {
  "shared.cljc": [
    [ns("shared"), ns("shared", "[goog.object]"), ns("shared", "[server]")],
    ["(defn n [] 1)", "(defn n [] #?(:clj 1 :cljs nil))", "#?(:cljs (defn n [] :n))"],
    ["(>defn f [x] [int? => int?] (if (pos? x) (n) nil))"],
    ["(defn g [] (Math/abs 1) (bean 1))", "(defn g [] js/window)"],
  ],
  "server.clj": [[ns("server", "[shared]"), ns("server")], ["(defn f [] (shared/n 1))"]],
  "macros.clj": [
    [ns("macros")],
    [
      "(defmacro define [name] `(defmacro ~name [] (inc)))",
      "(defmacro define [name] `(defn ~name [] (inc)))",
    ],
  ],
  "client.cljs": [
    [
      "(ns client (:require-macros [macros]))",
      "(ns client (:require [shared]) (:require-macros [macros]))",
    ],
    ["(defn f [] (shared/n 1))"],
    ["(macros/define g)"],
  ],
};

const CIRCLES: Choices = {
  "a.clj": [
    [ns("a", "[b]")],
    ["(defn seed [] 1)", "(defn seed [] b/y)", '(defn seed [] "one")'],
    [
      "(defmacro define [name] `(defn ~name [] 1))",
      "(defmacro define [name] `(defn ~name [] nil))",
    ],
    ["(def x (seed))"],
    ["(defn made [] 1)", "(b/define made)"],
    ["(>defn first-user [] [=> int?] x)"],
    ["(>defn f [] [=> int?] (b/made))"],
  ],
  "b.clj": [
    [ns("b", "[a]"), ns("b")],
    ["(defmacro define [name] `(defn ~name [] :b))", "(defmacro define [name] `(def ~name 1))"],
    ["(def y a/x)", "(def y (str a/x))"],
    ["(defn made [] 1)", "(a/define made)"],
    ["(>defn second-user [] [=> nil?] y)"],
    ["(>defn f [] [=> int?] (a/made))"],
    ["(declare p q)"],
    ["(>defn uses-p [] [=> int?] p)"],
    ["(defn fetch [] q)", "(defn fetch [] :no-cycle)"],
    ["(def p (fetch))"],
    ["(def q (identity p))"],
    ["(>defn uses-q [] [=> int?] q)"],
  ],
};

/** Each file calls a macro of the other before it has defined its own. */
const KNOT: Choices = {
  "a.clj": [
    [ns("a", "[b]")],
    ["(b/define made)"],
    ["(defmacro define [name] `(defn ~name [] :a))"],
    ["(>defn f [] [=> int?] (made))", "(>defn f [] [=> nil?] (made))"],
  ],
  "b.clj": [
    [ns("b", "[a] [c]")],
    ["(a/define made)", "(c/define made)", "(defn made [] 1)"],
    ["(defmacro define [name] `(defn ~name [] :b))"],
    ["(>defn f [] [=> int?] (made))", "(>defn f [] [=> nil?] (made))"],
  ],
  "c.clj": [
    [ns("c", "[a]")],
    ["(a/define made)", "(defn made [] 1)"],
    ["(defmacro define [name] `(defn ~name [] :c))"],
    ["(>defn f [] [=> int?] (made))", "(>defn f [] [=> nil?] (made))"],
  ],
};

const PLACES: Choices = {
  "macros.clj": [
    [ns("macros")],
    ["(defmacro line [] (:line (meta &form)))"],
    ['(defmacro fresh [] (list \'quote (gensym "t")))'],
    ["(defmacro auto [] `(quote t#))"],
    ["(defmacro perhaps [form] form)", "(defmacro perhaps [form] `(when (rand) ~form))"],
  ],
  "code.clj": [
    [ns("code", "[macros :as m]"), `\n${ns("code", "[macros :as m]")}`],
    ["(>defn line [] [=> nil?] (m/line))"],
    ["(>defn fresh [] [=> nil?] (m/fresh))"],
    ["(>defn auto [] [=> nil?] (m/auto))"],
    ["(>defn own [] [=> nil?] `t#)"],
    ["(alias 'k 'one)", "(alias 'k 'two)"],
    ["(>defn aliased [] [=> nil?] ::k/key)"],
    ["(alias 'k 'three)"],
    ["(defn both [a b] a)", "(defn ^:sci/macro both [a b] a)"],
    ["(defn calls-both [] (both absent 1))"],
    ["(def limit 1)"],
    ["", "(declare ^:dynamic limit)"],
    ["(>defn limited [] [=> nil?] limit)"],
    ["(>defn replaced [] [=> nil?] 1)"],
    ["(m/perhaps (defn replaced []))"],
    ["(def Id int?)"],
    ["(>defn nothing [] [=> Id] nil)"],
    ["(comment)", "(comment malli)"],
  ],
};

const VALUES: Choices = {
  "values.clj": [
    [ns("values")],
    ["(defn source [& _] 1)", "(defn source [& _] :one)"],
    ["(def delayed (delay (source)))"],
    ["(def lazy (map (fn [_] (source)) [1 2]))"],
    ["(def memoized (memoize (fn [] (source))))"],
    ["(defprotocol Sized (size [x]))"],
    ["(extend-type String Sized (size [_] 1))", "(extend-type String Sized (size [_] nil))"],
    ["(defmulti kind identity)"],
    ["(defmethod kind ::parent [_] nil)", "(defmethod kind ::parent [_] 1)"],
    ["(defmethod kind :default [_] 1)"],
    ["(derive ::child ::parent)", ""],
    ["(s/def ::a int?)", "(s/def ::a string?)"],
    ["(s/def ::all (s/merge (s/keys :req [::a]) (s/keys)))"],
    ["(s/def ::row (s/cat :a ::a :more (s/* ::a)))"],
    ...twice("delayed", "[] [=> int?]", "@delayed"),
    ...twice("lazy", "[] [=> int?]", "(first lazy)"),
    ...twice("memoized", "[] [=> int?]", "(memoized)"),
    ...twice("sized", "[] [=> int?]", '(size "s")'),
    ...twice("kind", "[] [=> int?]", "(kind ::child)"),
    ...twice("all", "[m] [::all => int?]", "(::a m)"),
    ...twice("row", "[] [=> ::row]", "[1 2]"),
  ],
};

export const CHOICES = {
  "specs and macros": SHOP,
  "parts, `use`, `intern` and clj-kondo's exclusions": PARTS,
  "Malli's registries": SCHEMAS,
  "the platforms of shared files": PLATFORMS,
  "circular requires and definitions": CIRCLES,
  "macros that need each other's files": KNOT,
  "what depends on a form's place": PLACES,
  "values that are computed late": VALUES,
};
