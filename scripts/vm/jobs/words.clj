(require '[clojure.string :as text] '[clojure.pprint :refer [print-table]])

(defprotocol Scored (score [this]))
(defrecord Word [letters] Scored (score [_] (reduce + (map #(- (int %) 96) letters))))
(defmulti kind (comp even? score))
(defmethod kind true [_] :even)
(defmethod kind false [_] :odd)

(def words (map ->Word (text/split "the quick brown fox jumps over the lazy dog again" #" ")))
(def total (ref 0))
(dorun (pmap #(dosync (alter total + (score %))) words))
(print-table (for [[k group] (sort-by key (group-by kind words))] {:kind k :count (count group)}))
(println @total (nth (map first (iterate (fn [[a b]] [b (+' a b)]) [0 1])) 200))
(shutdown-agents)
