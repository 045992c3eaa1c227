(* Angles in quarter turns, without trigonometry.

   The linear constraints use only the cyclic order of directions, and that a quarter turn adds 1. So it does no
   harm to measure angles along the square |x| + |y| = 1 in place of the circle. *)
From Coq Require Import Rbasic_fun.
Require Export Geometry.

Inductive on_square : R -> R -> R -> Prop :=
| first t : 0 <= t < 1 -> on_square (1 - t) t t
| second t : 0 <= t < 1 -> on_square (- t) (1 - t) (1 + t)
| third t : 0 <= t < 1 -> on_square (t - 1) (- t) (2 + t)
| fourth t : 0 <= t < 1 -> on_square t (t - 1) (3 + t).

Definition heads x y h := exists r u v, r > 0 /\ on_square u v h /\ x = r * u /\ y = r * v.

Lemma heads_exists x y : {h | x <> 0 \/ y <> 0 -> heads x y h}.
Proof.
  assert (Q : forall u v, u > 0 -> v >= 0 -> 0 <= v / (u + v) < 1).
  { intros u v U V. assert (E : v / (u + v) * (u + v) = v) by (field; lra). split; nra. }
  assert (D : forall u v, {u > 0 /\ v >= 0} + {~ (u > 0 /\ v >= 0)})
    by (intros u v; destruct (Rgt_dec u 0), (Rge_dec v 0); tauto).
  destruct (D x y) as [[U V]|]; [|destruct (D y (- x)) as [[U V]|];
    [|destruct (D (- x) (- y)) as [[U V]|]; [|destruct (D (- y) x) as [[U V]|]; [|exists 0; lra]]]].
  all: specialize (Q _ _ U V); eexists; intros _; match type of Q with _ <= _ / ?r < _ => exists r end.
  all: do 2 eexists; split; [lra|split].
  1: exact (first _ Q). 2: exact (second _ Q). 3: exact (third _ Q). 4: exact (fourth _ Q).
  all: split; field; lra.
Qed.

Lemma heads_range x y h : heads x y h -> 0 <= h < 4.
Proof. intros (r & u & v & _ & [] & _); lra. Qed.

Lemma heads_quarter x y h : heads x y h -> exists k, heads (- y) x k /\ (k = h + 1 \/ k = h - 3).
Proof.
  intros (r & u & v & P & [t T|t T|t T|t T] & -> & ->); eexists; (split; [exists r; do 2 eexists; split; [exact P|split]|]).
  1: exact (second _ T). 3: exact (third _ T). 5: exact (fourth _ T). 7: exact (first _ T).
  all: lra.
Qed.

(* The sign of the sine of d quarter turns, for d between -4 and 4. *)
Inductive sine_sign (d s : R) : Prop :=
| sine_positive : s > 0 -> 0 < d < 2 \/ d < -2 -> sine_sign d s
| sine_negative : s < 0 -> -2 < d < 0 \/ 2 < d -> sine_sign d s
| sine_zero : s = 0 -> d = 0 \/ d = 2 \/ d = -2 -> sine_sign d s.

Lemma heads_sine x y h x' y' h' : heads x y h -> heads x' y' h' -> sine_sign (h' - h) (x * y' - y * x').
Proof.
  intros (r & u & v & P & S & -> & ->) (r' & u' & v' & P' & S' & -> & ->).
  assert (G : sine_sign (h' - h) (u * v' - v * u')).
  { clear P P'. destruct S as [t T|t T|t T|t T], S' as [s S|s S|s S|s S].
    all: assert ((1 - t) * (1 - s) > 0) by (apply Rmult_gt_0_compat; lra).
    all: assert (0 <= t * s) by (apply Rmult_le_pos; lra).
    all: destruct (Rtotal_order t s) as [|[|]];
      first [apply sine_positive; lra|apply sine_negative; lra|apply sine_zero; lra]. }
  replace (r * u * _ - _) with (r * r' * (u * v' - v * u')) by ring.
  pose proof (Rmult_gt_0_compat _ _ P P') as K. revert G K. generalize (r * r') (u * v' - v * u'). clear.
  intros k s [S D|S D|S D] K; [apply sine_positive|apply sine_negative|apply sine_zero]; try exact D; clear D; nra.
Qed.

Definition heading (s : segment) := proj1_sig (heads_exists (dx s) (dy s)).

Lemma heading_heads a b : a <> b -> heads (dx (a, b)) (dy (a, b)) (heading (a, b)).
Proof.
  intros N. apply (proj2_sig (heads_exists _ _)).
  destruct (Req_dec (dx (a, b)) 0); [right; intros ?|tauto]. apply N, injective_projections; coordinates; lra.
Qed.

(* The signed angle from one segment's direction to another's: above -2, and at most 2. *)
Definition swing s t := let d := heading t - heading s in
  if Rle_dec d (-2) then d + 4 else if Rle_dec d 2 then d else d - 4.

Definition full_turns x := exists k, x = 4 * IZR k.

Lemma swing_heading s t : exists k, swing s t = heading t - heading s + 4 * IZR k.
Proof. unfold swing. destruct (Rle_dec _ _); [exists 1%Z|destruct (Rle_dec _ _); [exists 0%Z|exists (-1)%Z]]; lra. Qed.

Lemma full_turns_cases x : full_turns x -> x <= -8 \/ x = -4 \/ x = 0 \/ x = 4 \/ 8 <= x.
Proof.
  intros [k ->]. assert (k <= -2 \/ k = -1 \/ k = 0 \/ k = 1 \/ 2 <= k)%Z as [K|[->|[->|[->|K]]]] by lia;
    try apply IZR_le in K; lra.
Qed.

Inductive swing_signs (w sine cosine : R) : Prop :=
| swing_left : 0 < w < 2 -> sine > 0 -> (cosine = 0 -> w = 1) -> swing_signs w sine cosine
| swing_right : -2 < w < 0 -> sine < 0 -> (cosine = 0 -> w = -1) -> swing_signs w sine cosine
| swing_none : w = 0 -> sine = 0 -> cosine > 0 -> swing_signs w sine cosine
| swing_back : w = 2 -> sine = 0 -> cosine < 0 -> swing_signs w sine cosine.

Lemma swing_cases a b c d : a <> b -> c <> d ->
  swing_signs (swing (a, b) (c, d)) (turn a b d - turn a b c) (spread a b d - spread a b c).
Proof.
  intros A%heading_heads C%heading_heads. destruct (heads_quarter _ _ _ C) as (k & K & E).
  pose proof (heads_sine _ _ _ _ _ _ A C) as Sine. pose proof (heads_sine _ _ _ _ _ _ A K) as Cosine.
  replace (_ * _ - _ * _) with (turn a b d - turn a b c) in Sine by identity.
  replace (_ * _ - _ * _) with (spread a b d - spread a b c) in Cosine by identity.
  apply heads_range in A, C, K. unfold swing. revert Sine Cosine.
  generalize (turn a b d - turn a b c) (spread a b d - spread a b c). intros s t Sine Cosine.
  destruct Sine as [S [D|D]|S [D|D]|S [D|D]];
    [apply swing_left|apply swing_left|apply swing_right|apply swing_right|apply swing_none|apply swing_back];
    try exact S; try (repeat destruct (Rle_dec _ _); lra).
  all: destruct Cosine; repeat destruct (Rle_dec _ _); lra.
Qed.

Definition swing_at a b c := swing (a, b) (a, c).
Definition angle a b c := Rabs (swing_at a b c).

Lemma swing_at_cases a b c : a <> b -> a <> c -> swing_signs (swing_at a b c) (turn a b c) (spread a b c).
Proof.
  intros B C. pose proof (swing_cases a b a c B C) as S.
  replace (_ - turn a b a) with (turn a b c) in S by identity.
  now replace (_ - spread a b a) with (spread a b c) in S by identity.
Qed.

Inductive angle_signs (size w sine cosine : R) : Prop :=
| angle_left : size = w -> 0 < w < 2 -> sine > 0 -> angle_signs size w sine cosine
| angle_right : size = - w -> -2 < w < 0 -> sine < 0 -> angle_signs size w sine cosine
| angle_none : size = 0 -> w = 0 -> sine = 0 -> cosine > 0 -> angle_signs size w sine cosine
| angle_flat : size = 2 -> w = 2 -> sine = 0 -> cosine < 0 -> angle_signs size w sine cosine.

Lemma angle_cases a b c : a <> b -> a <> c -> angle_signs (angle a b c) (swing_at a b c) (turn a b c) (spread a b c).
Proof.
  intros B C. unfold angle, Rabs.
  destruct (swing_at_cases a b c B C); [apply angle_left|apply angle_right|apply angle_none|apply angle_flat];
    try assumption; destruct (Rcase_abs _); lra.
Qed.

Lemma heading_reverse a b : a <> b -> exists k, heading (b, a) = heading (a, b) + 2 + 4 * IZR k.
Proof.
  intros N. destruct (swing_heading (a, b) (b, a)) as [k K]. exists (- k)%Z. rewrite opp_IZR.
  pose proof (length_positive _ _ N).
  assert (turn a b a = 0 /\ turn a b b = 0 /\ spread a b a = 0) as (? & ? & ?) by (repeat split; identity).
  destruct (swing_cases a b b a); [assumption|congruence|lra..].
Qed.

Ltac whole k := apply full_turns_cases; exists k; rewrite ?minus_IZR, ?plus_IZR, ?minus_IZR, ?plus_IZR; unfold swing_at; lra.
Definition near_zero x := x <= -8 \/ x = -4 \/ x = 0 \/ x = 4 \/ 8 <= x.

Lemma swings_add a b c d : near_zero (swing_at a b c + swing_at a c d - swing_at a b d).
Proof.
  destruct (swing_heading (a, b) (a, c)) as [i I], (swing_heading (a, c) (a, d)) as [j J],
    (swing_heading (a, b) (a, d)) as [k K]. whole (i + j - k)%Z.
Qed.

Lemma angle_swap a b c : angle a b c = angle a c b.
Proof. unfold angle, swing_at, swing, Rabs. repeat destruct (Rle_dec _ _); repeat destruct (Rcase_abs _); lra. Qed.

Section Three.
  Variables a b c : point.
  Hypotheses (AB : a <> b) (AC : a <> c) (BC : b <> c).

  Lemma angles_of_triangle : angle a b c + angle b a c + angle c a b = 2.
  Proof.
    assert (S : near_zero (swing_at a b c + swing_at b c a + swing_at c a b - 2)).
    { destruct (swing_heading (a, b) (a, c)) as [i I], (swing_heading (b, c) (b, a)) as [j J],
        (swing_heading (c, a) (c, b)) as [k K], (heading_reverse a b AB) as [l L], (heading_reverse b c BC) as [m M],
        (heading_reverse a c AC) as [n N]. whole (i + j + k + l + m - n)%Z. }
    assert (spread a b c + spread b c a = spread a b b) by identity. pose proof (length_positive a b AB).
    pose proof (turn_rotate a b c). pose proof (turn_rotate b c a). rewrite (angle_swap b).
    destruct (angle_cases a b c), (angle_cases b c a); auto; try lra;
      destruct (angle_cases c a b); auto; try lra; unfold near_zero in S; lra.
  Qed.

  Lemma angle_apart : ~ on b (a, c) -> ~ on c (a, b) -> angle a b c > 0.
  Proof.
    rewrite !on_signs, (turn_swap a c b). intros B C. destruct (angle_cases a b c AB AC) as [| |? ? T A|]; try lra.
    assert (B' : spread b a c > 0) by lra. assert (C' : spread c a b > 0) by lra.
    assert (E : spread a b c * spread b a c + spread b a c * spread c a b + spread c a b * spread a b c
                = turn a b c * turn a b c) by identity.
    rewrite T in E. clear - E A B' C'. exfalso. nra.
  Qed.

  Lemma angle_straight : on a (b, c) -> angle a b c = 2.
  Proof. rewrite on_signs, <- turn_rotate. destruct (angle_cases a b c AB AC); lra. Qed.
End Three.

Section Four.
  Variables a b c d : point.
  Hypotheses (AB : a <> b) (AC : a <> c) (AD : a <> d).

  Lemma angles_bounded : angle a b d <= angle a b c + angle a c d /\ angle a b c + angle a c d + angle a b d <= 4.
  Proof.
    assert (B : forall x y, a <> x -> a <> y -> angle a x y <= 2 /\ 0 <= angle a x y /\
                  (angle a x y = swing_at a x y \/ angle a x y = - swing_at a x y))
      by (intros x y X Y; destruct (angle_cases a x y X Y); lra).
    pose proof (swings_add a b c d) as S. unfold near_zero in S.
    destruct (B b c) as (? & ? & [|]), (B c d) as (? & ? & [|]), (B b d) as (? & ? & [|]); auto; clear B; lra.
  Qed.

  Lemma angle_leftward x y : a <> x -> a <> y -> turn a x y >= 0 -> swing_at a x y = angle a x y /\
    0 <= angle a x y <= 2 /\ (angle a x y = 0 -> spread a x y > 0) /\ (angle a x y = 2 -> spread a x y < 0).
  Proof. intros X Y T. destruct (angle_cases a x y X Y); repeat split; lra. Qed.

  (* The exceptions are the collinear cases that no nudged copy with these turns comes close to. *)
  Lemma angles_split : turn a b c >= 0 -> turn a c d >= 0 -> turn a b d >= 0 ->
    angle a b d = angle a b c + angle a c d \/ spread a b c < 0 /\ spread a c d < 0.
  Proof.
    intros (X & ? & _ & X')%angle_leftward (Y & ? & _ & Y')%angle_leftward (Z & ? & _)%angle_leftward; auto.
    pose proof (swings_add a b c d) as S. rewrite X, Y, Z in S.
    destruct S as [|[|[|[|]]]]; [lra..|right; split; [apply X'|apply Y']; lra|lra].
  Qed.

  Lemma angles_around : turn a b c >= 0 -> turn a c d >= 0 -> turn a d b >= 0 ->
    angle a b c + angle a c d + angle a b d = 4 \/ spread a b c > 0 /\ spread a c d > 0.
  Proof.
    intros (X & ? & X' & _)%angle_leftward (Y & ? & Y' & _)%angle_leftward (Z & ? & _)%angle_leftward; auto.
    assert (S : near_zero (swing_at a b c + swing_at a c d + swing_at a d b)).
    { destruct (swing_heading (a, b) (a, c)) as [i I], (swing_heading (a, c) (a, d)) as [j J],
        (swing_heading (a, d) (a, b)) as [k K]. whole (i + j + k)%Z. }
    rewrite X, Y, Z in S. rewrite (angle_swap a b d).
    destruct S as [|[|[|[|]]]]; [lra|lra|right; split; [apply X'|apply Y']; lra|lra..].
  Qed.

  Hypothesis X : cross (a, b) (c, d).

  Lemma angle_proper : angle a b c > 0.
  Proof. apply cross_signs in X. unfold crosses_from_left in X. destruct (angle_cases a b c AB AC); lra. Qed.

  Lemma angles_diagonal : angle a c d = angle a c b + angle a b d.
  Proof.
    apply cross_signs in X. pose proof (swings_add a c b d) as S.
    pose proof (turn_swap a b c). pose proof (turn_rotate a c d).
    destruct X as [(? & ? & ? & ?)|(? & ? & ? & ?)];
      destruct (angle_cases a c b AC AB); try lra; destruct (angle_cases a b d AB AD); try lra;
      destruct (angle_cases a c d AC AD); try lra; unfold near_zero in S; lra.
  Qed.

  Lemma angles_right : c <> d -> perpendicular (a, b) (c, d) -> angle a b c + angle c a d = 1.
  Proof.
    intros CD P. apply cross_signs in X.
    assert (Z : spread a b d - spread a b c = 0) by (clear - P; coordinates; lra).
    assert (S : near_zero (swing_at a b c + swing_at c a d - swing (a, b) (c, d) + 2)).
    { destruct (swing_heading (a, b) (a, c)) as [i I], (swing_heading (c, a) (c, d)) as [j J],
        (swing_heading (a, b) (c, d)) as [k K], (heading_reverse a c AC) as [l L]. whole (i + j - k - l)%Z. }
    pose proof (turn_swap c a d).
    destruct X as [(? & ? & ? & ?)|(? & ? & ? & ?)];
      destruct (angle_cases a b c AB AC); try lra; destruct (angle_cases c a d (not_eq_sym AC) CD); try lra;
      destruct (swing_cases a b c d AB CD) as [? ? W|? ? W| |]; try lra; specialize (W Z); unfold near_zero in S; lra.
  Qed.
End Four.
