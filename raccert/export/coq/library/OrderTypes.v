(* The families of clauses on orientations and crossings. *)
Require Export Atoms.

Inductive order_type_axiom :=
| Interior (t a b c : nat) | Transitivity (t s a b c : nat)
| Crossing (a b c d : nat) | Sides (a b c d : nat) | Convex (a b c d : nat) | Plane (a b c d : nat)
| Fan (a b c d e : nat) | Parallel (a b c d e f : nat) | OneFalls (a b c d : nat) | OneRises (a b c d : nat)
| Clear (a b c : nat) | OffLine (a b c d : nat).

Definition order_type_excludes (P : problem) (x : order_type_axiom) : option (list (literal atom)) :=
  let about vs test ls := provided (distinct (size P) vs && test) (Some ls) in
  let edge := adjacent (links P) in
  match x with
  | Interior t a b c => about [t; a; b; c] true [yes (Left a b t); yes (Left b c t); yes (Left c a t); no (Left a b c)]
  | Transitivity t s a b c => about [t; s; a; b; c] true
      [yes (Left t s a); yes (Left t s b); yes (Left t s c); yes (Left t a b); yes (Left t b c); no (Left t a c)]
  | Crossing a b c d => about [a; b; c; d] (edge a b && edge c d)
      [yes (Left a b c); no (Left a b d); no (Left c d a); yes (Left c d b); no (Cross a b c d)]
  | Sides a b c d => about [a; b; c; d] true [yes (Cross a b c d); yes (Left a b c); yes (Left a b d)]
  | Convex a b c d => about [a; b; c; d] true [yes (Cross a b c d); yes (Left a b c); no (Left c d b)]
  | Plane a b c d => about [a; b; c; d] (existsb (fun F => adjacent F a b && adjacent F c d) (planes P))
      [yes (Cross a b c d)]
  | Fan a b c d e => about [a; b; c; d; e] (right_angles P) [yes (Cross a b c d); yes (Cross a b c e)]
  | Parallel a b c d e f => about [a; b; c; d; e; f] (right_angles P)
      [yes (Cross a b c d); yes (Cross a b e f); yes (Left c d e); no (Left c d f)]
  | OneFalls a b c d => about [a; b; c; d] (right_angles P) [yes (Cross a b c d); no (Falling a b); no (Falling c d)]
  | OneRises a b c d => about [a; b; c; d] (right_angles P) [yes (Cross a b c d); yes (Falling a b); yes (Falling c d)]
  | Clear a b c => about [a; b; c] (edge a c) [yes (Between a b c)]
  | OffLine a b c d => about [a; b; c; d] true [yes (Cross a b c d); yes (Between a b c)]
  end.

Section Sound.
  Context {P : problem} {p q : nat -> point} (V : valid P p) (N : nudged (size P) p q).

  Section Four.
    Context {a b c d : nat} (X : crosses P p a b c d).
    Hypotheses (A : (a < size P)%nat) (B : (b < size P)%nat) (C : (c < size P)%nat) (D : (d < size P)%nat).

    Lemma crosses_in_copy : crosses_from_left (q a) (q b) (q c) (q d) \/ crosses_from_left (q c) (q d) (q a) (q b).
    Proof. destruct X as (_ & _ & [Y|Y]%cross_signs); [left|right]; now apply (keeps_crossing N). Qed.

    Lemma crosses_squarely : right_angles P = true -> perpendicular (p a, p b) (p c, p d).
    Proof. intros R. destruct X as (? & ? & ?). now apply (valid_right _ _ V). Qed.

    Lemma crosses_falling : right_angles P = true -> (falls (p a, p b) <-> ~ falls (p c, p d)).
    Proof. intros R. apply one_of_two_falls; [apply X|now apply crosses_squarely]. Qed.
  End Four.

  Theorem order_types_sound defined x ls : order_type_excludes P x = Some ls -> excluded P p q defined ls.
  Proof.
    destruct x as [t a b c|t s a b c|a b c d|a b c d|a b c d|a b c d|a b c d e|a b c d e f
                  |a b c d|a b c d|a b c|a b c d];
      unfold order_type_excludes; intros E F; separate; cbn [holds meaning yes no] in *.
    all: try match goal with X : crosses P p _ _ _ _ |- _ => rename X into Crossed end.
    - assert (turn (q a) (q b) (q c) = turn (q a) (q b) (q t) + turn (q b) (q c) (q t) + turn (q c) (q a) (q t))
        by (clear; identity). lra.
    - assert (turn (q t) (q a) (q c) > 0) by now apply (turns_transitive _ (q s) _ (q b)). lra.
    - assert (crosses P p a b c d); [|contradiction]. split; [|split]; try assumption.
      apply (no_new_crossing N); try assumption; repeat split; try assumption; apply (valid_clear _ _ V); auto.
    - destruct (crosses_in_copy Crossed) as [(? & ? & ? & ?)|(? & ? & ? & ?)]; auto; lra.
    - destruct (crosses_in_copy Crossed) as [(? & ? & ? & ?)|(? & ? & ? & ?)]; auto; lra.
    - match goal with H : existsb _ _ = true |- _ => apply existsb_exists in H as (G & ? & ?) end. unpack.
      now apply (valid_plane _ _ V G a b c d), Crossed.
    - assert (Other : crosses P p a b c d) by assumption.
      destruct (one_perpendicular (p a) (p b) (p c) (p d) (p e)) as [O|O];
        [apply Other|apply Crossed|now apply crosses_squarely..| |];
        revert O; apply (valid_clear _ _ V); auto; [apply Crossed|apply Other].
    - assert (Other : crosses P p a b c d) by assumption.
      destruct (two_perpendiculars (p a) (p b) (p c) (p d) (p e) (p f)) as [Same Off];
        [apply Other|apply Crossed|now apply crosses_squarely..| |].
      { repeat split; apply (valid_clear _ _ V); auto; solve [apply Crossed|apply Other]. }
      destruct (keeps _ _ _ N c d f) as [Up _], (keeps _ _ _ N c e d) as [Down _]; try assumption.
      rewrite (turn_swap (p c) (p e)), (turn_swap (q c) (q e)) in Down. lra.
    - assert (falls (p a, p b) <-> ~ falls (p c, p d)) by now apply crosses_falling. tauto.
    - assert (falls (p a, p b) <-> ~ falls (p c, p d)) by now apply crosses_falling. tauto.
    - apply (valid_clear _ _ V a c b); auto.
    - assert (O : on (p b) (p a, p c)) by assumption. apply on_signs in O as [O _]. rewrite turn_swap in O.
      destruct Crossed as (_ & _ & [(? & ? & ? & ?)|(? & ? & ? & ?)]%cross_signs); lra.
  Qed.
End Sound.
