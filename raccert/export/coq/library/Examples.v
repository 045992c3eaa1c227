(* A definition that nothing meets would make every refutation true. Drawing.v's are met by these. *)
Require Import Drawing.
Require Drawings.
Local Open Scope Q_scope. Local Open Scope string_scope.

Definition K4 : list edge := [("a", "b"); ("a", "c"); ("a", "d"); ("b", "c"); ("b", "d"); ("c", "d")].
Definition K5 : list edge := K4 ++ [("a", "e"); ("b", "e"); ("c", "e"); ("d", "e")].
Definition four := ["a"; "b"; "c"; "d"].
Definition five := ["a"; "b"; "c"; "d"; "e"].
Definition points := [("a", (0, 0)); ("b", (6, 0)); ("c", (3, 12)); ("d", (2, 4)); ("e", (4, 4))].

Theorem K4_is_planar : exists p, planar_drawing four K4 p.
Proof.
  exists (placed points). apply Kinds.as_planar_drawing, (Drawings.with_straight_lines _ _ four points [K4] []).
  now vm_compute.
Qed.

Theorem K5_is_rac : exists p, rac_drawing five K5 p.
Proof.
  exists (placed points). apply Kinds.as_rac_drawing, (Drawings.with_straight_lines _ _ five points [K5] []).
  now vm_compute.
Qed.

(* A square with one diagonal inside, and the other bent around it. *)
Definition square := [("a", (0, 0)); ("b", (1, 0)); ("c", (1, 1)); ("d", (0, 1))].
Definition around : list (edge * list (Q * Q)) :=
  [(("a", "b"), []); (("a", "c"), [(3, -1)]); (("a", "d"), []); (("b", "c"), []); (("b", "d"), []); (("c", "d"), [])].

Theorem K4_is_planar_with_a_bend : exists p curves, draws [curves] [K4] /\ planar_polyline four curves p.
Proof.
  exists (placed square), (map bent around). split; [reflexivity|].
  apply Kinds.as_planar_polyline, (Drawings.with_bends _ _ four square [around] []). now vm_compute.
Qed.
