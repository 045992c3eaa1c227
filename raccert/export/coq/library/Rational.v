(* Geometry.v's notions, decided for rational points. Coq evaluates both sides of `&&`, so `if` stands for it. *)
From Coq Require Export Qreals.
Require Export Geometry Clauses.

Definition qpoint : Type := Q * Q.
Definition qsegment : Type := qpoint * qpoint.
Definition real (s : qsegment) : segment := (rational (fst s), rational (snd s)).

Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).
Lemma and_iff (a b : bool) : a &&& b = true <-> a = true /\ b = true. Proof. apply andb_true_iff. Qed.
Lemma or_iff (a b : bool) : a ||| b = true <-> a = true \/ b = true. Proof. apply orb_true_iff. Qed.
Lemma not_iff a (A : Prop) : (a = true <-> A) -> negb a = true <-> ~ A.
Proof. destruct a; cbn; intuition discriminate. Qed.

Definition less (x y : Q) := (Qnum x * QDen y <? Qnum y * QDen x)%Z.
Definition equal (x y : Q) := Qeq_bool x y.
Lemma less_iff x y : less x y = true <-> Q2R x < Q2R y.
Proof. unfold less. rewrite Z.ltb_lt. split; [apply Qlt_Rlt|apply Rlt_Qlt]. Qed.
Lemma equal_iff x y : equal x y = true <-> Q2R x = Q2R y.
Proof. unfold equal. rewrite Qeq_bool_iff. split; [apply Qeq_eqR|apply eqR_Qeq]. Qed.

Definition is_positive x := less 0 x.
Definition is_negative x := less x 0.
Definition is_zero x := equal x 0.
Lemma Q2R_zero : Q2R 0 = 0. Proof. unfold Q2R. cbn. lra. Qed.
Lemma positive_iff x : is_positive x = true <-> Q2R x > 0. Proof. unfold is_positive. now rewrite less_iff, Q2R_zero. Qed.
Lemma negative_iff x : is_negative x = true <-> Q2R x < 0. Proof. unfold is_negative. now rewrite less_iff, Q2R_zero. Qed.
Lemma zero_iff x : is_zero x = true <-> Q2R x = 0. Proof. unfold is_zero. now rewrite equal_iff, Q2R_zero. Qed.

Definition qdx (s : qsegment) := (fst (snd s) - fst (fst s))%Q.
Definition qdy (s : qsegment) := (snd (snd s) - snd (fst s))%Q.
Definition wedge s t := (qdx s * qdy t - qdy s * qdx t)%Q.
Definition dot s t := (qdx s * qdx t + qdy s * qdy t)%Q.
Definition qturn a b c := wedge (a, b) (a, c).
Definition qspread a b c := dot (a, b) (a, c).

Ltac to_reals := unfold qturn, qspread, wedge, dot, qdx, qdy;
  repeat (rewrite Q2R_minus || rewrite Q2R_plus || rewrite Q2R_mult); try reflexivity.
Lemma real_wedge s t : Q2R (wedge s t) = dx (real s) * dy (real t) - dy (real s) * dx (real t). Proof. to_reals. Qed.
Lemma real_dot s t : Q2R (dot s t) = dx (real s) * dx (real t) + dy (real s) * dy (real t). Proof. to_reals. Qed.
Lemma real_turn a b c : Q2R (qturn a b c) = turn (rational a) (rational b) (rational c). Proof. to_reals. Qed.
Lemma real_spread a b c : Q2R (qspread a b c) = spread (rational a) (rational b) (rational c). Proof. to_reals. Qed.

Definition same_point (x y : qpoint) := equal (fst x) (fst y) &&& equal (snd x) (snd y).
Lemma same_point_iff x y : same_point x y = true <-> rational x = rational y.
Proof. unfold same_point, rational. rewrite and_iff, !equal_iff. split; [intros [-> ->]|intros [= -> ->]]; auto. Qed.

(* A quick test that two segments share no point: one is left of the other, or below it. *)
Definition before (f : qpoint -> Q) (s t : qsegment) :=
  less (f (fst s)) (f (fst t)) &&& less (f (snd s)) (f (snd t))
  &&& less (f (fst s)) (f (snd t)) &&& less (f (snd s)) (f (fst t)).
Definition far s t := before fst s t ||| before fst t s ||| before snd s t ||| before snd t s.

Lemma far_apart s t x : far s t = true -> on x (real s) -> on x (real t) -> False.
Proof.
  assert (B : forall a b c d i j, 0 <= i <= 1 -> 0 <= j <= 1 -> a + i * (b - a) = c + j * (d - c) ->
                ~ (((a < c /\ b < d) /\ a < d) /\ b < c)).
  { clear. intros a b c d i j I J E [[[] ?] ?].
    assert (a + i * (b - a) < c /\ a + i * (b - a) < d) as [] by (destruct (Rle_dec a b); split; nra).
    destruct (Rle_dec c d); nra. }
  unfold far, before. rewrite !or_iff, !and_iff, !less_iff. intros F (i & I & ->) (j & J & [= X Y]).
  destruct F as [[[F|F]|F]|F]; revert F; [apply (B _ _ _ _ i j)|apply (B _ _ _ _ j i)|apply (B _ _ _ _ i j)
    |apply (B _ _ _ _ j i)]; auto.
Qed.

Lemma cross_meets s t : cross s t -> exists x, on x s /\ on x t.
Proof. intros (_ & i & j & I & J & E). exists (along s i). split; [exists i|exists j]; (split; [lra|auto]). Qed.

Definition is_on x (s : qsegment) :=
  negb (far (x, x) s) &&& is_zero (qturn (fst s) (snd s) x) &&& negb (is_positive (qspread x (fst s) (snd s))).
Lemma on_iff x s : is_on x s = true <-> on (rational x) (real s).
Proof.
  unfold is_on. rewrite !and_iff, zero_iff, (not_iff _ _ (positive_iff _)), real_turn, real_spread.
  pose proof (far_apart (x, x) s (rational x)) as F. pose proof (on_start (rational x) (rational x)).
  pose proof (on_signs (rational x) (rational (fst s)) (rational (snd s))) as S. fold (real s) in S.
  split; [intros [[_ ?] ?]; apply S; lra|]. intros O. destruct (far _ _); [tauto|]. apply S in O. repeat split; lra.
Qed.

Definition is_from_left a b c d :=
  is_positive (qturn a b c) &&& is_negative (qturn a b d) &&& is_negative (qturn c d a) &&& is_positive (qturn c d b).
Definition is_crossing (s t : qsegment) := negb (far s t) &&&
  (is_from_left (fst s) (snd s) (fst t) (snd t) ||| is_from_left (fst t) (snd t) (fst s) (snd s)).
Lemma crossing_iff s t : is_crossing s t = true <-> cross (real s) (real t).
Proof.
  assert (F : cross (real s) (real t) -> negb (far s t) = true).
  { intros (x & S & T)%cross_meets. destruct (far s t) eqn:F; [now destruct (far_apart _ _ _ F S T)|reflexivity]. }
  unfold is_crossing, is_from_left, real in *. rewrite cross_signs in *. unfold crosses_from_left in *.
  rewrite and_iff, or_iff, !and_iff, !positive_iff, !negative_iff, !real_turn. tauto.
Qed.

Definition is_square s t := is_zero (dot s t).
Lemma square_iff s t : is_square s t = true <-> perpendicular (real s) (real t).
Proof. unfold is_square. now rewrite zero_iff, real_dot. Qed.

(* Segments share at most a point if they are on different lines, or if one stays beyond an end of the other. *)
Definition is_beyond a b (t : qsegment) :=
  negb (is_positive (qspread b a (fst t))) &&& negb (is_positive (qspread b a (snd t))).
Definition overlap_free (s t : qsegment) := let (a, b) := s in far s t |||
  negb (is_zero (qturn a b (fst t)) &&& is_zero (qturn a b (snd t))) ||| is_beyond a b t ||| is_beyond b a t.

Lemma beyond_only_end a b t x : is_beyond a b t = true -> on x (rational b, rational a) -> on x (real t) -> x = rational b.
Proof.
  unfold is_beyond, real. rewrite and_iff, !(not_iff _ _ (positive_iff _)), !real_spread.
  generalize (rational a) (rational b) (rational (fst t)) (rational (snd t)). clear. intros a b c d [C D] (i & I & X) (j & J & Y).
  assert (S : spread b a x = (1 - j) * spread b a c + j * spread b a d) by (rewrite Y; identity).
  assert (T : spread b x x = i * spread b a x) by (rewrite X; identity).
  assert (spread b a x <= 0) by (clear T; nra). symmetry. apply length_zero. clear S. nra.
Qed.

Lemma overlap_free_sound s t x y : overlap_free s t = true ->
  on x (real s) -> on x (real t) -> on y (real s) -> on y (real t) -> x = y.
Proof.
  destruct s as [a b]. unfold overlap_free. rewrite !or_iff. intros [[[F|L]|B]|B] Xs Xt Ys Yt.
  - now destruct (far_apart _ _ _ F Xs Xt).
  - rewrite (not_iff _ _ (and_iff _ _)), !zero_iff, !real_turn in L. unfold real in *. cbn [fst snd] in *.
    apply on_signs, proj1 in Xs, Ys. destruct Xt as (i & _ & ->), Yt as (j & _ & ->).
    destruct (Req_dec i j) as [->|N]; [reflexivity|]. exfalso. apply L. revert Xs Ys.
    generalize (rational a) (rational b) (rational (fst t)) (rational (snd t)). clear - N. intros a b c d.
    assert (E : forall k, turn a b (along (c, d) k) = turn a b c + k * (turn a b d - turn a b c)) by (intros; identity).
    rewrite !E. intros X Y. destruct (Rmult_integral (i - j) (turn a b d - turn a b c)) as [|Z]; [lra..|].
    rewrite Z in X. lra.
  - apply on_reverse in Xs, Ys. now rewrite (beyond_only_end _ _ _ _ B Xs Xt), (beyond_only_end _ _ _ _ B Ys Yt).
  - now rewrite (beyond_only_end _ _ _ _ B Xs Xt), (beyond_only_end _ _ _ _ B Ys Yt).
Qed.

Definition qpoint_eq_dec (x y : qpoint) : {x = y} + {x <> y}.
Proof. repeat decide equality. Defined.

Definition same_edge (e f : edge) := String.eqb (fst e) (fst f) &&& String.eqb (snd e) (snd f).
Lemma same_edge_iff e f : same_edge e f = true <-> e = f.
Proof. unfold same_edge. rewrite and_iff, !String.eqb_eq. split; [intros []; now apply injective_projections|now intros ->]. Qed.

Definition alike {A} (e f : A * A) := e = f \/ e = (snd f, fst f).
Definition is_alike (e f : edge) := same_edge e f ||| same_edge e (snd f, fst f).
Lemma alike_iff e f : is_alike e f = true <-> alike e f.
Proof. unfold is_alike. now rewrite or_iff, !same_edge_iff. Qed.
