(* Drawing.v's notions as signs of two polynomials, and the facts about a few points that the clauses need. *)
From Coq Require Export Lra Lia Bool.
Require Export Drawing.

(* The sine and the cosine of the angle at a from b to c, each times the lengths of its two arms. *)
Definition turn (a b c : point) := (fst b - fst a) * (snd c - snd a) - (snd b - snd a) * (fst c - fst a).
Definition spread (a b c : point) := (fst b - fst a) * (fst c - fst a) + (snd b - snd a) * (snd c - snd a).

Ltac coordinates := unfold perpendicular, parallel, leftward, along, turn, spread, dx, dy in *; cbn [fst snd] in *.
Ltac identity := coordinates; ring.
Ltac cases := repeat match goal with
  | H : _ /\ _ |- _ => destruct H | H : exists _, _ |- _ => destruct H | H : _ \/ _ |- _ => destruct H end.

Lemma turn_rotate a b c : turn a b c = turn b c a. Proof. identity. Qed.
Lemma turn_swap a b c : turn a b c = - turn a c b. Proof. identity. Qed.
Lemma turn_flip a b c : turn a b c = - turn b a c. Proof. identity. Qed.
Lemma spread_swap a b c : spread a b c = spread a c b. Proof. identity. Qed.

Lemma squares x y : 0 <= x * x + y * y. Proof. nra. Qed.
Lemma squares_zero x y : x * x + y * y <= 0 -> x = 0 /\ y = 0. Proof. split; nra. Qed.

Lemma length_zero a b : spread a b b <= 0 -> a = b.
Proof. intros H. apply squares_zero in H. apply injective_projections; lra. Qed.

Lemma length_positive a b : a <> b -> spread a b b > 0.
Proof. intros H. apply Rnot_le_gt. intros L. exact (H (length_zero _ _ L)). Qed.

Lemma point_eq_dec (a b : point) : a = b \/ a <> b.
Proof.
  destruct (Rle_dec (spread a b b) 0) as [L|L]; [left; now apply length_zero|right].
  intros ->. apply L. right. identity.
Qed.

Lemma on_signs x a b : on x (a, b) <-> turn a b x = 0 /\ spread x a b <= 0.
Proof.
  split.
  - intros (t & T & ->). split; [identity|].
    replace (spread _ a b) with (- (t * (1 - t) * spread a b b)) by identity.
    assert (0 <= spread a b b) by apply squares. assert (0 <= t * (1 - t)) by nra. nra.
  - intros [T S]. destruct (point_eq_dec a b) as [->|N].
    + apply length_zero in S as ->. exists 0. split; [lra|]. apply injective_projections; identity.
    + apply length_positive in N. set (t := spread a b x / spread a b b).
      assert (E : x = along (a, b) t).
      { assert (fst x = fst (along (a, b) t) - turn a b x * dy (a, b) / spread a b b) as X
          by (unfold t; coordinates; field; lra).
        assert (snd x = snd (along (a, b) t) + turn a b x * dx (a, b) / spread a b b) as Y
          by (unfold t; coordinates; field; lra).
        rewrite T in X, Y. apply injective_projections; lra. }
      exists t. split; [|exact E]. clearbody t. rewrite E in S.
      replace (spread _ a b) with (- (t * (1 - t) * spread a b b)) in S by identity.
      assert (0 <= t * (1 - t)) by nra. split; nra.
Qed.

Lemma on_reverse x a b : on x (a, b) -> on x (b, a).
Proof. rewrite !on_signs, (turn_flip b a), (spread_swap x b). lra. Qed.

Lemma on_start a b : on a (a, b). Proof. apply on_signs. split; [|right]; identity. Qed.
Lemma on_end a b : on b (a, b). Proof. apply on_reverse, on_start. Qed.

Lemma meeting_turns a b c d s t : along (a, b) s = along (c, d) t ->
  let D := turn a b d - turn a b c in
  turn a b c = - t * D /\ turn a b d = (1 - t) * D /\ turn c d a = s * D /\ turn c d b = - (1 - s) * D.
Proof.
  intros E D.
  assert (X : turn a b (along (c, d) t) = 0) by (rewrite <- E; identity).
  assert (Y : turn c d (along (a, b) s) = 0) by (rewrite E; identity).
  unfold D. coordinates. repeat split; lra.
Qed.

Lemma lines_meet a b c d : let D := turn a b d - turn a b c in D <> 0 ->
  exists s t, along (a, b) s = along (c, d) t.
Proof.
  intros D N. exists (turn c d a / D), (- turn a b c / D). unfold D in *.
  apply injective_projections; coordinates; field; lra.
Qed.

Definition crosses_from_left a b c d := turn a b c > 0 /\ turn a b d < 0 /\ turn c d a < 0 /\ turn c d b > 0.

Lemma cross_signs a b c d : cross (a, b) (c, d) <-> crosses_from_left a b c d \/ crosses_from_left c d a b.
Proof.
  assert (P : parallel (a, b) (c, d) <-> turn a b d - turn a b c = 0) by (coordinates; lra).
  unfold cross, crosses_from_left. rewrite P. clear P. split.
  - intros (N & s & t & S & T & E). destruct (meeting_turns _ _ _ _ _ _ E) as (A & B & C & D).
    set (k := turn a b d - turn a b c) in *. rewrite A, B, C, D. clearbody k. clear A B C D E.
    destruct (Rlt_dec k 0); [left|right; assert (k > 0) by lra]; clear N; repeat split; nra.
  - intros H. assert (N : turn a b d - turn a b c <> 0) by lra. split; [exact N|].
    destruct (lines_meet _ _ _ _ N) as (s & t & E). exists s, t.
    destruct (meeting_turns _ _ _ _ _ _ E) as (A & B & C & D).
    set (k := turn a b d - turn a b c) in *. assert (K : k = turn a b d - turn a b c) by reflexivity.
    clearbody k. clear N. destruct H as [H|H]; [assert (k < 0) by lra|assert (k > 0) by lra];
      rewrite A, B, C, D in H; clear A B C D K; cases; repeat split; try exact E; nra.
Qed.

Lemma cross_dec s t : {cross s t} + {~ cross s t}.
Proof.
  assert (D : forall a b c d, {crosses_from_left a b c d} + {~ crosses_from_left a b c d}).
  { intros. unfold crosses_from_left.
    destruct (Rgt_dec (turn a b c) 0), (Rlt_dec (turn a b d) 0), (Rlt_dec (turn c d a) 0), (Rgt_dec (turn c d b) 0);
      tauto. }
  destruct s as [a b], t as [c d].
  destruct (D a b c d), (D c d a b); [left..|right]; rewrite cross_signs; tauto.
Qed.

Lemma cross_swap s t : cross s t -> cross t s.
Proof. destruct s, t. rewrite !cross_signs. tauto. Qed.

Lemma cross_reverse a b t : cross (a, b) t -> cross (b, a) t.
Proof. destruct t. rewrite !cross_signs. unfold crosses_from_left. rewrite !(turn_flip b a). lra. Qed.

Lemma cross_irreflexive s : ~ cross s s.
Proof. intros [N _]. apply N. identity. Qed.

(* Some angle of a convex quadrilateral is not acute. *)
Lemma meeting_spreads a b c d x : on x (a, b) -> on x (c, d) ->
  spread a c d > 0 -> spread b c d > 0 -> spread c a b > 0 -> spread d a b > 0 -> False.
Proof.
  intros (s & S & X) (t & T & Y) A B C D.
  assert (E : (1 - s) * spread a c d + s * spread b c d + ((1 - t) * spread c a b + t * spread d a b)
              = let f := spread (along (a, b) s) (along (c, d) t) in f c + f d - f a - f b) by (cbv zeta; identity).
  assert (Z : forall y, spread x x y = 0) by (intros; identity). cbv zeta in E. rewrite <- X, <- Y, !Z in E.
  assert (M : forall k u v, 0 <= k <= 1 -> u > 0 -> v > 0 -> (1 - k) * u + k * v > 0)
    by (clear; intros; destruct (Rle_dec u v); nra).
  pose proof (M _ _ _ S A B). pose proof (M _ _ _ T C D). lra.
Qed.

Definition ends_clear a b c d := ~ on a (c, d) /\ ~ on b (c, d) /\ ~ on c (a, b) /\ ~ on d (a, b).

Lemma meeting_crosses a b c d x : ends_clear a b c d -> on x (a, b) -> on x (c, d) -> cross (a, b) (c, d).
Proof.
  intros (A & B & C & D) X Y. pose proof (meeting_spreads _ _ _ _ _ X Y) as M.
  pose proof X as (s & S & Es). pose proof Y as (t & T & Et).
  assert (Z : forall u v, along (u, v) 0 = u /\ along (u, v) 1 = v)
    by (split; apply injective_projections; identity).
  assert (s <> 0) by (intros ->; rewrite (proj1 (Z a b)) in Es; congruence).
  assert (s <> 1) by (intros ->; rewrite (proj2 (Z a b)) in Es; congruence).
  assert (t <> 0) by (intros ->; rewrite (proj1 (Z c d)) in Et; congruence).
  assert (t <> 1) by (intros ->; rewrite (proj2 (Z c d)) in Et; congruence).
  rewrite Es in Et. split; [|exists s, t; repeat split; try lra; exact Et].
  intros P. assert (K : turn a b d - turn a b c = 0) by (clear - P; coordinates; lra).
  pose proof (meeting_turns _ _ _ _ _ _ Et) as W. cbv zeta in W. rewrite K in W.
  rewrite on_signs in A, B, C, D. apply M; [clear - A W|clear - B W|clear - C W|clear - D W]; lra.
Qed.

(* Only one perpendicular leads from c to the line ab. *)
Lemma one_perpendicular a b c d e : cross (a, b) (c, d) -> cross (a, b) (c, e) ->
  perpendicular (a, b) (c, d) -> perpendicular (a, b) (c, e) -> on d (c, e) \/ on e (c, d).
Proof.
  intros X Y P Q.
  assert (L : spread a b b > 0) by (apply length_positive; intros ->; apply (proj1 X); identity).
  rewrite cross_signs in X, Y. rewrite !on_signs. unfold crosses_from_left, perpendicular in *.
  set (u := dx (a, b) * dx (c, d) + _) in P. set (v := dx (a, b) * dx (c, e) + _) in Q.
  set (h := turn a b) in *.
  assert (T : spread a b b * turn c d e = u * (h e - h c) - v * (h d - h c)) by (unfold u, v, h; identity).
  assert (D : spread a b b * spread d c e = u * (u - v) + (h c - h d) * (h e - h d)) by (unfold u, v, h; identity).
  assert (E : spread a b b * spread e c d = v * (v - u) + (h c - h e) * (h d - h e)) by (unfold u, v, h; identity).
  rewrite P, Q in T, D, E. rewrite (turn_swap c e d).
  assert (turn c d e = 0) by (clear - T L; nra).
  assert (S : h c > 0 /\ h d < 0 /\ h e < 0 \/ h c < 0 /\ h d > 0 /\ h e > 0) by (clear - X Y; lra).
  assert (N : (h c - h d) * (h e - h d) <= 0 \/ (h c - h e) * (h d - h e) <= 0).
  { clear - S. destruct (Rle_dec (h d) (h e)), S as [(?&?&?)|(?&?&?)]; [right|left|left|right]; nra. }
  destruct N as [N|N]; [left|right]; (split; [lra|]); [clear - N D L|clear - N E L]; nra.
Qed.

(* Two perpendiculars to ab are parallel. On one line, they would share the point where they cross ab. *)
Lemma two_perpendiculars a b c d e f : cross (a, b) (c, d) -> cross (a, b) (e, f) ->
  perpendicular (a, b) (c, d) -> perpendicular (a, b) (e, f) -> ends_clear c d e f ->
  turn c d e = turn c d f /\ turn c d e <> 0.
Proof.
  intros (N & s & i & _ & I & X) (_ & t & j & _ & J & Y) P Q C.
  assert (L : spread a b b > 0) by (apply length_positive; intros ->; apply N; identity).
  unfold perpendicular in P, Q. set (u := dx (a, b) * dx (c, d) + _) in P. set (v := dx (a, b) * dx (e, f) + _) in Q.
  assert (T : spread a b b * (turn c d f - turn c d e) = u * (turn a b f - turn a b e) - v * (turn a b d - turn a b c))
    by (unfold u, v; identity).
  rewrite P, Q in T. assert (E : turn c d e = turn c d f) by (clear - T L; nra). split; [exact E|]. intros Z.
  destruct (meeting_turns _ _ _ _ _ _ X) as (_ & _ & A & B).
  assert (W : (1 - t) * turn c d a + t * turn c d b = (1 - j) * turn c d e + j * turn c d f).
  { transitivity (turn c d (along (a, b) t)); [|rewrite Y]; identity. }
  rewrite <- E, Z, A, B in W.
  destruct (Rmult_integral (s - t) (turn a b d - turn a b c)) as [S|S];
    [clear - W; lra| |apply N; clear - S; coordinates; lra].
  assert (s = t) as -> by (clear - S; lra).
  apply (meeting_crosses c d e f (along (a, b) t) C); [exists i|exists j|clear - E; coordinates; lra];
    (split; [clear - I J; lra|assumption]).
Qed.

Definition falls (s : segment) := dx s = 0 \/ dx s * dy s < 0.

Lemma one_of_two_falls s t : ~ parallel s t -> perpendicular s t -> (falls s <-> ~ falls t).
Proof.
  unfold parallel, perpendicular, falls. generalize (dx s) (dy s) (dx t) (dy t). intros x y u v N P.
  destruct (Req_dec x 0) as [->|X]; [|destruct (Req_dec u 0) as [->|U]].
  - assert (y <> 0 /\ u <> 0) as [Y U] by (split; intros ->; lra).
    destruct (Rmult_integral y v) as [| ->]; lra.
  - assert (V : v <> 0) by (intros ->; lra). destruct (Rmult_integral y v) as [->|]; lra.
  - assert (S : 0 < (x * u) * (x * u)) by (apply Rlt_0_sqr, Rmult_integral_contrapositive; tauto).
    assert (E : (x * y) * (u * v) = - ((x * u) * (x * u))) by (replace (x * u) with (- (y * v)) at 1 by lra; ring).
    assert (M : (x * y) * (u * v) < 0) by lra. clear - M X U. revert M. generalize (x * y) (u * v). intros f g M.
    assert (f < 0 /\ g > 0 \/ f > 0 /\ g < 0); [|lra].
    destruct (Rtotal_order f 0) as [|[->|]]; [left|lra|right]; split; nra.
Qed.

(* Knuth's axiom 5, from the Grassmann-Pluecker relation. *)
Lemma turns_transitive t s p q r :
  turn t s p > 0 -> turn t s q > 0 -> turn t s r > 0 -> turn t p q > 0 -> turn t q r > 0 -> turn t p r > 0.
Proof.
  intros P Q R PQ QR.
  assert (E : turn t s q * turn t p r = turn t s p * turn t q r + turn t s r * turn t p q) by identity.
  pose proof (Rmult_gt_0_compat _ _ P QR). pose proof (Rmult_gt_0_compat _ _ R PQ).
  apply (Rmult_lt_reg_l _ _ _ Q). lra.
Qed.
