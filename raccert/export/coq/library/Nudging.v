(* Any points can be moved into general position by so little that no strict sign changes. *)
Require Export Geometry.

Record nudged (n : nat) (p q : nat -> point) : Prop := {
  general : forall a b c, (a < n -> b < n -> c < n -> a <> b -> a <> c -> b <> c ->
    turn (q a) (q b) (q c) <> 0%R)%nat;
  keeps : forall a b c, (a < n)%nat -> (b < n)%nat -> (c < n)%nat ->
    (turn (p a) (p b) (p c) > 0 -> turn (q a) (q b) (q c) > 0) /\
    (spread (p a) (p b) (p c) > 0 -> spread (q a) (q b) (q c) > 0) /\
    (spread (p a) (p b) (p c) < 0 -> spread (q a) (q b) (q c) < 0) }.

Definition soon (P : R -> Prop) := exists d, d > 0 /\ forall e, 0 < e < d -> P e.

Lemma soon_always (P : R -> Prop) : (forall e, P e) -> soon P.
Proof. exists 1. split; [lra|auto]. Qed.

Lemma soon_weaken (P Q : R -> Prop) : soon P -> (forall e, e > 0 -> P e -> Q e) -> soon Q.
Proof. intros (d & D & H) I. exists d. split; [exact D|]. intros e E. apply I; [lra|auto]. Qed.

Lemma soon_both P Q : soon P -> soon Q -> soon (fun e => P e /\ Q e).
Proof.
  intros (d & D & H) (f & F & K). destruct (Rle_dec d f); [exists d|exists f];
    (split; [lra|split; [apply H|apply K]; lra]).
Qed.

Lemma soon_all n (P : nat -> R -> Prop) : (forall a, soon (P a)) -> soon (fun e => forall a, (a < n)%nat -> P a e).
Proof.
  intros H. induction n as [|n IH]; [apply soon_always; lia|].
  apply (soon_weaken _ _ (soon_both _ _ IH (H n))). intros e _ [A B] a L.
  destruct (Nat.eq_dec a n) as [->|]; [exact B|apply A; lia].
Qed.

Lemma soon_positive u v w : soon (fun e => u > 0 -> u + e * (v + e * w) > 0).
Proof.
  destruct (Rgt_dec u 0) as [U|U]; [|apply soon_always; tauto].
  assert (exists m, m > 0 /\ - m < v /\ - m < w) as (m & M & V & W)
    by (exists (1 + v * v + w * w); repeat split; nra).
  assert (S : soon (fun e => e < 1 /\ e < u / (2 * m))).
  { apply soon_both; [exists 1|exists (u / (2 * m))]; split; try tauto; [lra|apply Rdiv_lt_0_compat; lra]. }
  apply (soon_weaken _ _ S). intros e E [A B] _.
  apply (Rmult_lt_compat_r (2 * m)) in B; [|lra]. replace (u / (2 * m) * (2 * m)) with u in B by (field; lra).
  assert (L : v + e * w > - 2 * m) by (clear B; nra). clear - B L E. nra.
Qed.

Lemma soon_nonzero u v w : w <> 0 -> soon (fun e => u + e * (v + e * w) <> 0).
Proof.
  assert (N : forall u v w, u <> 0 -> soon (fun e => u + e * (v + e * w) <> 0)).
  { clear. intros u v w U. apply (soon_weaken _ _ (soon_both _ _ (soon_positive u v w) (soon_positive (- u) (- v) (- w)))).
    intros e _. lra. }
  intros W. destruct (Req_dec u 0) as [->|U]; [|now apply N].
  assert (S : soon (fun e => v + e * w <> 0)).
  { destruct (Req_dec v 0) as [->|V]; [|apply (soon_weaken _ _ (N v w 0 V)); intros e _; lra].
    exists 1. split; [lra|]. intros e E Z. destruct (Rmult_integral e w); lra. }
  apply (soon_weaken _ _ S). intros e E H Z. destruct (Rmult_integral e (v + e * w)); lra.
Qed.

(* Point i moves along (i, i^2). No three of these are collinear. *)
Definition parabola (i : nat) : point := (INR i, INR i * INR i).
Definition moved (p : nat -> point) e i : point := (fst (p i) + e * fst (parabola i), snd (p i) + e * snd (parabola i)).

Lemma moved_quadratic f p a b c : f = turn \/ f = spread -> exists v, forall e,
  f (moved p e a) (moved p e b) (moved p e c)
  = f (p a) (p b) (p c) + e * (v + e * f (parabola a) (parabola b) (parabola c)).
Proof.
  intros F.
  exists (f (moved p 1 a) (moved p 1 b) (moved p 1 c) - f (p a) (p b) (p c) - f (parabola a) (parabola b) (parabola c)).
  intros e. unfold moved. destruct F as [-> | ->]; identity.
Qed.

Theorem nudge n p : exists q, nudged n p q.
Proof.
  assert (S : soon (fun e => forall a, (a < n)%nat -> forall b, (b < n)%nat -> forall c, (c < n)%nat ->
    let q := moved p e in
    (a <> b -> a <> c -> b <> c -> turn (q a) (q b) (q c) <> 0) /\
    (turn (p a) (p b) (p c) > 0 -> turn (q a) (q b) (q c) > 0) /\
    (spread (p a) (p b) (p c) > 0 -> spread (q a) (q b) (q c) > 0) /\
    (spread (p a) (p b) (p c) < 0 -> spread (q a) (q b) (q c) < 0))).
  { apply soon_all; intros a. apply soon_all; intros b. apply soon_all; intros c. cbv zeta.
    destruct (moved_quadratic turn p a b c) as [v T]; [auto|].
    destruct (moved_quadratic spread p a b c) as [w S]; [auto|]. repeat apply soon_both.
    - assert (a <> b /\ a <> c /\ b <> c \/ ~ (a <> b /\ a <> c /\ b <> c)) as [D|D] by lia;
        [|apply soon_always; tauto].
      eapply soon_weaken; [|intros e _ H _ _ _; rewrite T; exact H]. apply soon_nonzero.
      replace (turn _ _ _) with ((INR a - INR b) * (INR a - INR c) * (INR c - INR b)) by (unfold parabola; identity).
      repeat apply Rmult_integral_contrapositive_currified; apply Rminus_eq_contra, not_INR; lia.
    - eapply soon_weaken; [|intros e _ H; rewrite T; exact H]. apply soon_positive.
    - eapply soon_weaken; [|intros e _ H; rewrite S; exact H]. apply soon_positive.
    - apply (soon_weaken _ _ (soon_positive (- spread (p a) (p b) (p c)) (- w)
                                            (- spread (parabola a) (parabola b) (parabola c)))).
      intros e _. rewrite S. lra. }
  destruct S as (d & D & H). exists (moved p (d / 2)).
  split; intros a b c A B C; apply (H (d / 2) ltac:(lra) a A b B c C).
Qed.

Section Nudged.
  Context {n : nat} {p q : nat -> point} (N : nudged n p q).

  Lemma keeps_turn a b c : (a < n)%nat -> (b < n)%nat -> (c < n)%nat ->
    (turn (p a) (p b) (p c) > 0 -> turn (q a) (q b) (q c) > 0) /\
    (turn (p a) (p b) (p c) < 0 -> turn (q a) (q b) (q c) < 0).
  Proof.
    intros A B C. pose proof (proj1 (keeps _ _ _ N a b c A B C)). pose proof (proj1 (keeps _ _ _ N a c b A C B)) as K.
    rewrite (turn_swap (p a)), (turn_swap (q a)) in K. lra.
  Qed.

  Section Four.
    Variables a b c d : nat.
    Hypotheses (A : (a < n)%nat) (B : (b < n)%nat) (C : (c < n)%nat) (D : (d < n)%nat).

    Lemma keeps_crossing : crosses_from_left (p a) (p b) (p c) (p d) -> crosses_from_left (q a) (q b) (q c) (q d).
    Proof. intros (? & ? & ? & ?). repeat split; now apply keeps_turn. Qed.

    Lemma no_new_crossing : ends_clear (p a) (p b) (p c) (p d) ->
      crosses_from_left (q a) (q b) (q c) (q d) -> cross (p a, p b) (p c, p d).
    Proof.
      intros Clear X. pose proof X as (X1 & X2 & X3 & X4).
      assert (W1 : turn (p a) (p b) (p c) >= 0) by (pose proof (keeps_turn a b c A B C); lra).
      assert (W2 : turn (p a) (p b) (p d) <= 0) by (pose proof (keeps_turn a b d A B D); lra).
      assert (W3 : turn (p c) (p d) (p a) <= 0) by (pose proof (keeps_turn c d a C D A); lra).
      assert (W4 : turn (p c) (p d) (p b) >= 0) by (pose proof (keeps_turn c d b C D B); lra).
      clear X1 X2 X3 X4.
      destruct (Req_dec (turn (p a) (p b) (p d) - turn (p a) (p b) (p c)) 0) as [Z|Z].
      - (* The four points are collinear, and each sees the other segment under an acute angle. *)
        assert (Z' : turn (p c) (p d) (p a) = turn (p c) (p d) (p b)) by (clear - Z; coordinates; lra).
        destruct (proj2 (cross_signs _ _ _ _) (or_introl X)) as (_ & s & t & S & T & E).
        destruct Clear as (C1 & C2 & C3 & C4). rewrite on_signs in C1, C2, C3, C4.
        exfalso. apply (meeting_spreads (q a) (q b) (q c) (q d) (along (q a, q b) s)).
        1: exists s; split; [lra|reflexivity]. 1: exists t; split; [lra|exact E].
        all: apply (keeps _ _ _ N); try assumption; apply Rnot_le_gt; intros L.
        + apply C1. lra. + apply C2. lra. + apply C3. lra. + apply C4. lra.
      - destruct (lines_meet _ _ _ _ Z) as (s & t & E). destruct (meeting_turns _ _ _ _ _ _ E) as (E1 & E2 & E3 & E4).
        assert (K : turn (p a) (p b) (p d) - turn (p a) (p b) (p c) < 0) by lra.
        set (k := _ - _) in K, E1, E2, E3, E4. rewrite E1 in W1. rewrite E2 in W2. rewrite E3 in W3. rewrite E4 in W4.
        clearbody k. apply (meeting_crosses _ _ _ _ (along (p a, p b) s) Clear); [exists s|exists t];
          (split; [clear - W1 W2 W3 W4 K; split; nra|congruence]).
    Qed.
  End Four.
End Nudged.

Definition mirror (x : point) : point := (- fst x, snd x).
Lemma mirror_turn a b c : turn (mirror a) (mirror b) (mirror c) = - turn a b c.
Proof. unfold mirror. identity. Qed.
Lemma mirror_spread a b c : spread (mirror a) (mirror b) (mirror c) = spread a b c.
Proof. unfold mirror. identity. Qed.

Lemma mirror_nudged n p q : nudged n p q -> nudged n (fun i => mirror (p i)) (fun i => mirror (q i)).
Proof.
  intros N. split; intros a b c A B C; rewrite !mirror_turn, ?mirror_spread.
  - intros. now apply Ropp_neq_0_compat, (general _ _ _ N).
  - split; [pose proof (keeps_turn N a b c A B C); lra|now apply (keeps _ _ _ N)].
Qed.
