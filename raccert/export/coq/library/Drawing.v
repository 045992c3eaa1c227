(* What a drawing is. A result's statement uses these definitions and Coq's standard library, no more. *)
From Coq Require Export String QArith Rbase List.
Export ListNotations. Open Scope R_scope.

Definition point : Type := R * R.
Definition segment : Type := point * point.
Definition dx (s : segment) : R := fst (snd s) - fst (fst s).
Definition dy (s : segment) : R := snd (snd s) - snd (fst s).
Definition along (s : segment) (t : R) : point := (fst (fst s) + t * dx s, snd (fst s) + t * dy s).
Definition on (x : point) (s : segment) := exists t, 0 <= t <= 1 /\ x = along s t.
Definition parallel (s t : segment) := dx s * dy t - dy s * dx t = 0.
Definition perpendicular (s t : segment) := dx s * dx t + dy s * dy t = 0.
(* Two segments cross if they are not parallel, and share a point that is an end of neither. *)
Definition cross (s t : segment) :=
  ~ parallel s t /\ exists i j, 0 < i < 1 /\ 0 < j < 1 /\ along s i = along t j.

Definition vertex : Type := string.
Definition edge : Type := vertex * vertex.
Definition placement : Type := vertex -> point.
Definition rational (x : Q * Q) : point := (Q2R (fst x), Q2R (snd x)).
Definition placed (table : list (vertex * (Q * Q))) : placement := fun v =>
  rational (match find (fun row => String.eqb (fst row) v) table with Some row => snd row | None => (0, 0)%Q end).

(* STRAIGHT LINES. V are the vertices, E the edges, Gs several graphs' edges, and p places the vertices. *)
Definition line (p : placement) (e : edge) : segment := (p (fst e), p (snd e)).
Definition apart (V : list vertex) (p : placement) := forall u v, In u V -> In v V -> p u = p v -> u = v.
(* No two vertices coincide, and no vertex is on an edge but as its end. So no two edges overlap. *)
Definition straight_line V E p := apart V p /\
  forall v e, In v V -> In e E -> on (p v) (line p e) -> v = fst e \/ v = snd e.
Definition crossing_free E p := forall e f, In e E -> In f E -> ~ cross (line p e) (line p f).
Definition right_angled E p :=
  forall e f, In e E -> In f E -> cross (line p e) (line p f) -> perpendicular (line p e) (line p f).

Definition planar_drawing V E p := straight_line V E p /\ crossing_free E p.
Definition rac_drawing V E p := straight_line V E p /\ right_angled E p.
Definition simultaneous_drawing V Gs p := straight_line V (concat Gs) p /\ forall E, In E Gs -> crossing_free E p.
Definition simultaneous_rac_drawing V Gs p := simultaneous_drawing V Gs p /\ right_angled (concat Gs) p.
(* Two sheets, on which each vertex has one height, and no other vertex has it. *)
Definition matched_drawing V E F p q := planar_drawing V E p /\ planar_drawing V F q /\
  forall u v, In u V -> In v V -> (snd (p u) = snd (q v) <-> u = v).

(* BENDS. An edge is drawn as a curve; C are the curves of a graph, and Cs those of several graphs.
   All copies of an edge are listed in one direction, so that those with the same bends are one curve. *)
Record curve := Curve { source : vertex; target : vertex; bends : list point }.
Definition ends (c : curve) : edge := (source c, target c).
Definition bent (c : edge * list (Q * Q)) := Curve (fst (fst c)) (snd (fst c)) (map rational (snd c)).
Definition straight (e : edge) := Curve (fst e) (snd e) [].
Definition straight_curves (Gs : list (list edge)) := map (map straight) Gs.
Definition draws (Cs : list (list curve)) (Gs : list (list edge)) := map (map ends) Cs = Gs.
(* Corner 0 is the source; then come the bends and the target. Piece i runs from corner i to the next. *)
Definition corner (p : placement) c (i : nat) : point := nth i (p (source c) :: bends c) (p (target c)).
Definition piece p c (i : nat) : segment := (corner p c i, corner p c (S i)).
Definition has (C : list curve) c (i : nat) := In c C /\ (i <= length (bends c))%nat.
Definition curves_cross p c d := exists i j, has [c] c i /\ has [d] d j /\ cross (piece p c i) (piece p d j).

Definition polyline V C p := apart V p /\
  (* An edge meets vertices only at its own two ends. *)
  (forall v c i, In v V -> has C c i -> on (p v) (piece p c i) ->
     v = source c /\ i = O \/ v = target c /\ i = length (bends c)) /\
  (* A bend lies on no piece but its own two. *)
  (forall c i d j, has C c (S i) -> has C d j -> on (corner p c (S i)) (piece p d j) -> c = d /\ (j = i \/ j = S i)) /\
  (* No two pieces share more than a point. *)
  (forall c i d j x y, has C c i -> has C d j -> on x (piece p c i) -> on x (piece p d j) ->
     on y (piece p c i) -> on y (piece p d j) -> x = y \/ c = d /\ i = j) /\
  (forall c, In c C -> ~ curves_cross p c c).
Definition curves_crossing_free C p := forall c d, In c C -> In d C -> ~ curves_cross p c d.
Definition curves_right_angled C p := forall c i d j, has C c i -> has C d j ->
  cross (piece p c i) (piece p d j) -> perpendicular (piece p c i) (piece p d j).

Definition planar_polyline V C p := polyline V C p /\ curves_crossing_free C p.
Definition rac_polyline V C p := polyline V C p /\ curves_right_angled C p.
Definition simultaneous_polyline V Cs p := polyline V (concat Cs) p /\ forall C, In C Cs -> curves_crossing_free C p.
Definition simultaneous_rac_polyline V Cs p := simultaneous_polyline V Cs p /\ curves_right_angled (concat Cs) p.

(* LIMITS AND CONDITIONS. Graphs are numbered from 0. *)
Inductive condition :=
| MaxBends (graph : nat) (most : Z) | MaxBentEdges (graph : nat) (most : Z) | FixedEdges | Grid (columns rows : Z)
| Pin (v : vertex) (x : Q * Q) | Rotation (v : vertex) (neighbours : list vertex) | Hull (v : vertex)
| MaxCrossings (most : Z) | Uncrossed (e : edge) | MustCross (e f : edge) | MayCross (pairs : list (edge * edge)).

Definition at_most {A} (n : Z) (P : A -> Prop) := exists l, (Z.of_nat (length l) <= n)%Z /\ forall x, P x -> In x l.
Definition joins c (e : edge) := ends c = e \/ ends c = (snd e, fst e).
Definition vertex_or_bend V C (p : placement) x := In x (map p V ++ flat_map bends C).
(* An edge from v to w leaves v towards the point x. *)
Definition leaves C p v w x := exists c, In c C /\
  (ends c = (v, w) /\ x = corner p c 1 \/ ends c = (w, v) /\ x = corner p c (length (bends c))).
(* Seen from o, y is to the left of x. Three directions are counterclockwise if two of their three steps are. *)
Definition leftward (o x y : point) := dx (o, x) * dy (o, y) - dy (o, x) * dx (o, y) > 0.
Definition counterclockwise o x y z :=
  leftward o x y /\ leftward o y z \/ leftward o y z /\ leftward o z x \/ leftward o z x /\ leftward o x y.

Definition meets (V : list vertex) (Cs : list (list curve)) (p : placement) (demand : condition) : Prop :=
  let C := concat Cs in match demand with
  | MaxBends g most => forall c, In c (nth g Cs []) -> (Z.of_nat (length (bends c)) <= most)%Z
  | MaxBentEdges g most => at_most most (fun c => In c (nth g Cs []) /\ bends c <> [])
  | FixedEdges => forall g h c d, g <> h -> In c (nth g Cs []) -> In d (nth h Cs []) -> ends c = ends d -> c = d
  | Grid columns rows => exists x0 y0, forall x, vertex_or_bend V C p x ->
      exists i j, x = (IZR (x0 + i), IZR (y0 + j)) /\ (0 <= i < columns /\ 0 <= j < rows)%Z
  | Pin v x => p v = rational x
  | Rotation v ws => forall i j k x y z, (i < j < k /\ k < length ws)%nat -> leaves C p v (nth i ws v) x ->
      leaves C p v (nth j ws v) y -> leaves C p v (nth k ws v) z -> counterclockwise (p v) x y z
  | Hull v => (* all other points are strictly on one side of a line through v *)
      exists a b, forall x, vertex_or_bend V C p x -> x = p v \/ a * dx (p v, x) + b * dy (p v, x) > 0
  | MaxCrossings most => (* each crossing is two ordered pairs of pieces *)
      at_most (2 * most) (fun st => exists c i d j,
        has C c i /\ has C d j /\ st = (piece p c i, piece p d j) /\ cross (fst st) (snd st))
  | Uncrossed e => forall c d, In c C -> In d C -> joins c e -> ~ curves_cross p c d
  | MustCross e f => exists c d, In c C /\ In d C /\ joins c e /\ joins d f /\ curves_cross p c d
  | MayCross pairs => forall c d, In c C -> In d C -> curves_cross p c d ->
      exists e f, (In (e, f) pairs \/ In (f, e) pairs) /\ joins c e /\ joins d f
  end.
Definition all_met V Cs p (demands : list condition) := Forall (meets V Cs p) demands.
