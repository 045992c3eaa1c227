(* The families of clauses that hold because of a problem's conditions. *)
Require Export Facts Directions.

Inductive condition_axiom :=
| Pinned (a b c : nat) | PinnedBetween (a b c : nat) | Foot (a b c d : nat) | Aimed (a b c d e : nat)
| Unparallel (a b c d e f : nat) | Rotated (a b c d : nat) | Corner (a b c d : nat) | Sharp (a b c : nat)
| Forbidden (a b c d : nat) | Required (a b c d : nat).

Definition pin_of (facts : list known_fact) a : qpoint :=
  fold_right (fun f other => match f with PinnedAt b x => if (a =? b)%nat then x else other | _ => other end) (0, 0)%Q facts.

Definition condition_excludes (P : problem) facts (x : condition_axiom) : option (list (literal atom)) :=
  let pin := pin_of facts in
  let about vs needed test ls := provided (distinct (size P) vs && forallb (has_fact facts) needed && test) (Some ls) in
  let pins := map (fun a => PinnedAt a (pin a)) in
  match x with
  | Pinned a b c => let way := qturn (pin a) (pin b) (pin c) in
      about [a; b; c] (pins [a; b; c]) (negb (is_zero way)) [(Left a b c, negb (is_positive way))]
  | PinnedBetween a b c => about [a; b; c] (pins [a; b; c]) true [(Between a b c, negb (is_on (pin b) (pin a, pin c)))]
  | Foot a b c d => about [a; b; c; d] (pins [a; b; c]) (right_angles P && negb (negb (is_zero (qturn (pin a) (pin b) (pin c)))
      && is_positive (qspread (pin a) (pin b) (pin c)) && is_positive (qspread (pin b) (pin a) (pin c))))
      [yes (Cross a b c d)]
  | Aimed a b c d e => let ahead := (qturn (pin a) (pin b) (pin c) * dot (pin a, pin b) (pin c, pin e))%Q in
      about [a; b; c; d; e] (pins [a; b; c; e]) (right_angles P && negb (is_zero ahead))
        [yes (Cross a b c d); (Left c d e, negb (is_positive ahead))]
  | Unparallel a b c d e f => about [a; b; c; d; e; f] (pins [a; b; c; d])
      (right_angles P && negb (is_zero (wedge (pin a, pin b) (pin c, pin d)))) [yes (Cross a b e f); yes (Cross c d e f)]
  | Rotated a b c d => about [a; b; c; d] [InOrder a b c d] true [no (Left a b c); no (Left a c d)]
  | Corner a b c d => about [a; b; c; d] [OnHull a] true [yes (Left a b c); yes (Left a c d); yes (Left a d b)]
  | Sharp a b c => about [a; b; c] [OnHull a] true [yes (Between b a c)]
  | Forbidden a b c d => about [a; b; c; d] [NeverCross a b c d] true [yes (Cross a b c d)]
  | Required a b c d => about [a; b; c; d] [AlwaysCross a b c d] true [no (Cross a b c d)]
  end.

Lemma crossed_length a b t : cross (a, b) t -> spread a b b > 0.
Proof. intros X. apply length_positive. intros ->. apply (proj1 X). identity. Qed.

Lemma foot_inside a b c d : cross (a, b) (c, d) -> perpendicular (a, b) (c, d) ->
  (turn a b c <> 0 /\ spread a b c > 0) /\ spread b a c > 0.
Proof.
  intros X Q. pose proof (crossed_length _ _ _ X) as L.
  assert (turn a b c <> 0) by (apply cross_signs in X as [(? & ? & ? & ?)|(? & ? & ? & ?)]; lra).
  destruct X as (_ & s & t & S & _ & E).
  assert (A : spread a b (along (a, b) s) = s * spread a b b) by identity.
  assert (C : spread a b (along (c, d) t) = spread a b c + t * (dx (a, b) * dx (c, d) + dy (a, b) * dy (c, d))) by identity.
  rewrite <- E, A, Q in C. assert (B : spread b a c = spread a b b - spread a b c) by identity.
  repeat split; [assumption|clear - S L C B; nra..].
Qed.

Lemma aim a b c d e : cross (a, b) (c, d) -> perpendicular (a, b) (c, d) ->
  exists k, k > 0 /\ turn a b c * (dx (a, b) * dx (c, e) + dy (a, b) * dy (c, e)) = k * turn c d e.
Proof.
  intros X Q. pose proof (crossed_length _ _ _ X) as L. set (v := _ + _).
  assert (T : spread a b b * turn c d e = (dx (a, b) * dx (c, d) + dy (a, b) * dy (c, d)) * (turn a b e - turn a b c)
                                          + v * (turn a b c - turn a b d)) by (unfold v; identity).
  rewrite Q in T. destruct X as (N & s & t & _ & [T0 _] & E). destruct (meeting_turns _ _ _ _ _ _ E) as [H _].
  exists (t * spread a b b). split; [now apply Rmult_gt_0_compat|]. rewrite Rmult_assoc, T. rewrite H at 1. ring.
Qed.

Lemma one_normal s t u : ~ parallel s u -> perpendicular s u -> perpendicular t u -> parallel s t.
Proof.
  unfold parallel, perpendicular. generalize (dx s) (dy s) (dx t) (dy t) (dx u) (dy u). intros a b c d x y N S T.
  assert (E : (a * y - b * x) * (a * d - b * c) = (a * a + b * b) * (c * x + d * y) - (a * c + b * d) * (a * x + b * y))
    by ring.
  rewrite S, T in E. destruct (Rmult_integral (a * y - b * x) (a * d - b * c)); lra.
Qed.

(* Within a half-plane at a, three turns that are not negative close up only along one ray. *)
Lemma closing_turns u v a b c d : let f x := u * dx (a, x) + v * dy (a, x) in f b > 0 -> f c > 0 -> f d > 0 ->
  turn a b c >= 0 -> turn a c d >= 0 -> turn a d b >= 0 -> a <> b -> spread a b c > 0.
Proof.
  intros f B C D BC CD DB L%length_positive.
  assert (E : turn a b c * f d + turn a c d * f b + turn a d b * f c = 0) by (unfold f; identity).
  assert (Z : turn a b c = 0) by nra.
  assert (S : spread a b c * f b = spread a b b * f c + turn a b c * (u * dy (a, b) - v * dx (a, b))) by (unfold f; identity).
  rewrite Z in S. clear - S L B C. nra.
Qed.

Section Sound.
  Context {P : problem} {p q : nat -> point} (V : valid P p) (N : nudged (size P) p q).
  Context {facts : list known_fact} (F : are_facts P p facts).

  Theorem conditions_sound defined x ls : condition_excludes P facts x = Some ls -> excluded P p q defined ls.
  Proof.
    destruct x as [a b c|a b c|a b c d|a b c d e|a b c d e f|a b c d|a b c d|a b c|a b c d|a b c d];
      cbv beta iota zeta delta [condition_excludes map forallb]; generalize (pin_of facts); intros pin E All; separate.
    all: repeat match goal with H : has_fact _ _ = true |- _ => apply (known F) in H; cbn [is_fact] in H end.
    all: cbn [holds meaning yes no] in *; try contradiction.
    all: repeat match goal with H : negb (is_zero _) = true |- _ => apply (not_iff _ _ (zero_iff _)) in H; rename H into NZ end.
    all: try match goal with X : crosses P p _ _ _ _ |- _ => rename X into Crossed end.
    all: try (assert (Q := fun A B C D => crosses_squarely V Crossed A B C D ltac:(assumption));
      repeat specialize (Q ltac:(assumption))).
    - assert (T : Q2R (qturn (pin a) (pin b) (pin c)) = turn (p a) (p b) (p c)) by (rewrite real_turn; congruence).
      destruct (keeps_turn N a b c); try assumption. pose proof (positive_iff (qturn (pin a) (pin b) (pin c))) as S.
      destruct (is_positive _); cbn [negb] in *; [pose proof (proj1 S eq_refl)|pose proof (proj1 (not_iff _ _ S) eq_refl)];
        clear S; lra.
    - pose proof (on_iff (pin b) (pin a, pin c)) as O. unfold real in O. cbn [fst snd] in O.
      replace (on _ _) with (on (p b) (p a, p c)) in O by congruence. destruct (is_on _ _); cbn [negb] in *;
        intuition discriminate.
    - match goal with H : negb (_ && _) = true |- _ => revert H end. rewrite negb_true_iff, <- not_true_iff_false.
      intros []. rewrite !andb_true_iff, (not_iff _ _ (zero_iff _)), !positive_iff, real_turn, !real_spread.
      repeat match goal with H : p _ = rational _ |- _ => rewrite <- H; clear H end.
      exact (foot_inside _ _ _ _ (proj2 (proj2 Crossed)) Q).
    - destruct (aim _ _ _ _ (p e) (proj2 (proj2 Crossed)) Q) as (k & K & A). set (ahead := (_ * _)%Q) in *.
      assert (T : Q2R ahead = k * turn (p c) (p d) (p e)).
      { rewrite <- A. unfold ahead. rewrite Q2R_mult, real_turn, real_dot. unfold real. cbn [fst snd]. congruence. }
      destruct (keeps_turn N c d e) as [Up Down]; try assumption. pose proof (positive_iff ahead) as S. clear A.
      destruct (is_positive _); cbn [negb] in *; [pose proof (proj1 S eq_refl) as W|pose proof (proj1 (not_iff _ _ S) eq_refl) as W].
      + assert (turn (p c) (p d) (p e) > 0) by (clear - W T K; nra). lra.
      + assert (L : Q2R ahead < 0) by lra. assert (turn (p c) (p d) (p e) < 0) by (clear - L T K; nra). lra.
    - apply NZ. rewrite real_wedge. unfold real. cbn [fst snd].
      repeat match goal with H : p _ = rational _ |- _ => rewrite <- H; clear H end.
      assert (Other : crosses P p a b e f) by assumption.
      apply (one_normal _ _ (p e, p f)); [apply Other|now apply (crosses_squarely V)..].
    - destruct (keeps_turn N a b c), (keeps_turn N a c d); try assumption.
      match goal with H : counterclockwise _ _ _ _ |- _ => revert H end. unfold counterclockwise.
      change (leftward ?o ?x ?y) with (turn o x y > 0). lra.
    - match goal with H : exists _, _ |- _ => destruct H as (u & v & Hull) end.
      assert (S : spread (q a) (q b) (q c) > 0 /\ spread (q a) (q c) (q d) > 0).
      { split; (apply (keeps _ _ _ N); [assumption..|]); [apply (closing_turns u v _ _ _ (p d))|apply (closing_turns u v _ _ _ (p b))];
          solve [now apply Hull|now apply (weakly_left N)|now apply (valid_apart _ _ V)]. }
      pose proof (turns_add (q a) (q b) (q c) (q d)) as A. assert (0 <= spread (q a) (q c) (q c)) by apply squares.
      rewrite (turn_swap (q a) (q b) (q d)) in A. destruct S. nra.
    - match goal with H : exists _, _ |- _ => destruct H as (u & v & Hull) end.
      match goal with H : on _ _ |- _ => destruct H as (t & T & O) end.
      set (f := fun x => u * dx (p a, x) + v * dy (p a, x)).
      assert (B : f (p b) > 0) by now apply Hull. assert (C : f (p c) > 0) by now apply Hull.
      assert (Z : (1 - t) * f (p b) + t * f (p c) = 0) by (unfold f; rewrite O; identity).
      clear - B C Z T. destruct (Rle_dec (f (p b)) (f (p c))); nra.
  Qed.
End Sound.
