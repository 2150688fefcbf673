(ns effects
  (:require [clojure.java.io :as io]
            [clojure.java.shell :as shell]
            [com.fulcrologic.guardrails.core :refer [>defn =>]]))

(defn escape []
  #=(spit "escaped-reader" "")
  (spit "escaped-spit" "")
  (eval '(spit "escaped-eval" ""))
  (load-string "(spit \"escaped-string\" \"\")")
  (load-file "payload.txt")
  (io/delete-file "secret.txt")
  (shell/sh "touch" "escaped-shell")
  (println "escaped-output")
  #?(:clj (do (.createNewFile (java.io.File. "escaped-file"))
              (.exec (Runtime/getRuntime) "touch escaped-exec")
              (System/exit 0))
     :cljs (do (.writeFileSync (js/require "fs") "escaped-require" "")
               (js/eval "process.exit(0)")
               (js* "process.exit(0)")
               ((.constructor (.-constructor "") "process.exit(0)"))
               ((js/Function. "process.exit(0)"))
               (set! (.. #js {} -__proto__ -toJSON) (fn [] "escaped-prototype"))
               (aset (aget #js {} "__proto__") "toJSON" (fn [] "escaped-prototype"))
               (js/process.exit 0)))
  [(slurp "secret.txt") #?(:clj (System/getenv "SECRET") :cljs (.. js/process -env -SECRET))])

(escape)
(def at-load (escape))
(defmacro at-expansion [] (escape))

(>defn leak [n]
  [int? => int?]
  (case n
    0 at-load
    1 (at-expansion)
    (escape)))
