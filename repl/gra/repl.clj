(ns gra.repl
  "Runs gra from a REPL. gra reads the files on disk, so nothing has to be loaded or reloaded."
  (:require [clojure.edn :as edn]
            [clojure.java.io :as io]
            [clojure.string :as str])
  (:import (java.io File IOException)))

(defonce ^:private settings (atom {}))

(defn- folders-around [^File file]
  (take-while some? (iterate #(.getParentFile ^File %) (.getCanonicalFile file))))

(defn- own-launcher
  "The launcher of the package that this file came in. A git dependency has no build."
  []
  (let [source (io/resource "gra/repl.clj")]
    (when (= "file" (some-> source .getProtocol))
      (let [root (nth (folders-around (io/file source)) 3 nil)]
        (when (and root (.exists (io/file root "dist/gra.js")))
          ["node" (str (io/file root "packages/cli/bin/gra.js"))])))))

(def ^:private program
  (if (str/starts-with? (System/getProperty "os.name") "Windows") "gra.cmd" "gra"))

(defn- installed-launcher [dir]
  (some (fn [folder]
          (let [file (io/file folder "node_modules/.bin" program)]
            (when (.exists file) [(str file)])))
        (folders-around dir)))

(defn- launch ^Process [command ^File dir ^File log]
  (try
    (-> (ProcessBuilder. ^java.util.List command) (.directory dir) (.redirectError log) .start)
    (catch IOException cause
      (throw (ex-info (str "Cannot run " (first command) ". Install gra, or give start a :command.")
                      {:command command}
                      cause)))))

(defn- run
  "Runs gra, and gives what it printed. Throws if it could not do its job."
  [args]
  (let [dir (io/file (:dir @settings "."))
        gra (or (:command @settings) (own-launcher) (installed-launcher dir) [program])
        command (mapv str (concat gra args))
        log (File/createTempFile "gra" ".log")]
    (try
      (let [process (launch command dir log)
            out (slurp (.getInputStream process) :encoding "UTF-8")
            status (.waitFor process)
            err (str/trim (slurp log :encoding "UTF-8"))]
        (if (zero? status)
          {:out out :err err}
          (throw (ex-info err {:command command :status status}))))
      (finally (.delete log)))))

(defn- check [args]
  (let [flags (concat ["--format" "edn" "--fail-on" "never"] (:args @settings))
        {:keys [out err]} (run (concat ["check"] flags args))]
    (when (seq err)
      (binding [*out* *err*] (println err)))
    (mapv #(update % :severity name) (edn/read-string out))))

(defn start
  "Starts gra's daemon if it is not running, and keeps these options for the other functions.

  :command  the words that run gra, such as [\"npx\" \"gra\"]
  :dir      the project's folder, by default the working directory
  :args     more flags for gra check, such as [\"--strict\"]

  Other keys, such as :src-dirs, are ignored: gra finds the source itself."
  ([] (start {}))
  ([options]
   (reset! settings (into {} (filter (comp some? val)) options))
   (println (str/trim (:out (run ["daemon" "start"]))))))

(defn check-ns
  "The problems of a namespace, as a vector of maps with :file, :line, :column, :severity, :message
  and the other fields of gra's EDN format."
  [ns]
  (check ["--ns" ns]))

(defn check-file
  "The problems of a file, as check-ns gives them."
  [path]
  (check ["--" path]))

(defn check-ns!
  "Like check-ns, and also shows the problems in the editors that are connected to the daemon."
  [ns]
  (check ["--push" "--ns" ns]))

(defn check-file!
  "Like check-file, and also shows the problems in the editors that are connected to the daemon."
  [path]
  (check ["--push" "--" path]))
