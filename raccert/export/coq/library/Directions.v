(* Linear constraints on angles, and lemmas that Farkas multipliers prove from them. *)
Require Export OrderTypes Angles.

Inductive constraint :=
| Triangle (a b c : nat) | Unsigned (a b c : nat) | Apart (a b c : nat) | Flat (a b c : nat)
| Detour (a b c d : nat) | Circuit (a b c d : nat) | Split (a b c d : nat) | Around (a b c d : nat)
| Diagonal (a b c d : nat) | Right (a b c d : nat) | Properly (a b c d : nat).
Definition lemma : Type := list (Z * constraint).

Definition variable : Type := nat * nat * nat.
Inductive relation := Below | AtMost | Equal.
(* If the premises hold, the sum of the terms stands in the relation to the bound. *)
Record row := Row {
  subjects : list nat; premises : list (literal atom); terms : list (Z * variable); sense : relation; bound : Z }.

Definition row_of (image : nat -> nat) (x : constraint) : row :=
  let three f a b c : row := f (image a) (image b) (image c) in
  let four f a b c d : row := f (image a) (image b) (image c) (image d) in
  let add (a b c : nat) := (1%Z, (a, b, c)) in let sub (a b c : nat) := ((-1)%Z, (a, b, c)) in
  match x with
  | Triangle a b c => three (fun a b c => Row [a; b; c] [] [add a b c; add b a c; add c a b] Equal 2) a b c
  | Unsigned a b c => three (fun a b c => Row [a; b; c] [] [sub a b c] AtMost 0) a b c
  | Apart a b c => three (fun a b c => Row [a; b; c] [no (Between a b c); no (Between a c b)] [sub a b c] Below 0) a b c
  | Flat a b c => three (fun a b c => Row [a; b; c] [yes (Between b a c)] [add a b c] Equal 2) a b c
  | Detour a b c d => four (fun a b c d => Row [a; b; c; d] [] [add a b d; sub a b c; sub a c d] AtMost 0) a b c d
  | Circuit a b c d => four (fun a b c d => Row [a; b; c; d] [] [add a b c; add a c d; add a b d] AtMost 4) a b c d
  | Split a b c d => four (fun a b c d => Row [a; b; c; d] [yes (Left a b c); yes (Left a c d); yes (Left a b d)]
      [add a b d; sub a b c; sub a c d] Equal 0) a b c d
  | Around a b c d => four (fun a b c d => Row [a; b; c; d] [yes (Left a b c); yes (Left a c d); yes (Left a d b)]
      [add a b c; add a c d; add a b d] Equal 4) a b c d
  | Diagonal a b c d => four (fun a b c d => Row [a; b; c; d] [yes (Cross a b c d)]
      [add a c d; sub a c b; sub a b d] Equal 0) a b c d
  | Right a b c d => four (fun a b c d => Row [a; b; c; d] [yes (Cross a b c d)] [add a b c; add c a d] Equal 1) a b c d
  | Properly a b c d => four (fun a b c d => Row [a; b; c; d] [yes (Cross a b c d)] [sub a b c] Below 0) a b c d
  end.

Definition same_angle (x y : variable) := let '(a, b, c) := x in let '(d, e, f) := y in
  if (a =? d)%nat then if is_link b c (e, f) then true else is_link c b (e, f) else false.

Fixpoint collect (k : Z) (x : variable) (sum : list (Z * variable)) :=
  match sum with
  | [] => [(k, x)]
  | (j, y) :: rest => if same_angle x y then ((k + j)%Z, y) :: rest else (j, y) :: collect k x rest
  end.

Definition weighted := list (Z * row).
Definition left_side (rows : weighted) :=
  fold_right (fun r sum => fold_right (fun t => collect (fst r * fst t) (snd t)) sum (terms (snd r))) [] rows.
Definition right_side (rows : weighted) := fold_right (fun r sum => fst r * bound (snd r) + sum)%Z 0%Z rows.
Definition keeps_sense (r : Z * row) := match sense (snd r) with Equal => true | _ => (0 <=? fst r)%Z end.
Definition is_strict (r : Z * row) := match sense (snd r) with Below => (0 <? fst r)%Z | _ => false end.
Definition absurd (rows : weighted) :=
  forallb keeps_sense rows && forallb (fun t => fst t =? 0)%Z (left_side rows)
  && if existsb is_strict rows then (right_side rows <=? 0)%Z else (right_side rows <? 0)%Z.

Definition lemma_excludes (P : problem) (l : lemma) (images : list nat) :=
  let rows := map (fun t => (fst t, row_of (fun v => nth v images (size P)) (snd t))) l in
  provided (right_angles P && forallb (fun r => distinct (size P) (subjects (snd r))) rows && absurd rows)
    (Some (flat_map (fun r => premises (snd r)) rows)).

Definition mirrored (l : literal atom) := match l with (Left a b c, h) => (Left a b c, negb h) | _ => l end.

Section Farkas.
  Variable p : nat -> point.

  Definition measure (x : variable) := let '(a, b, c) := x in angle (p a) (p b) (p c).
  Definition total (sum : list (Z * variable)) := fold_right (fun t s => IZR (fst t) * measure (snd t) + s) 0 sum.
  Definition is_met (r : row) := match sense r with Below => Rlt | AtMost => Rle | Equal => eq end
    (total (terms r)) (IZR (bound r)).

  Lemma collect_total k x sum : total (collect k x sum) = IZR k * measure x + total sum.
  Proof.
    induction sum as [|[j y] rest IH]; cbn [collect]; [reflexivity|]. destruct (same_angle x y) eqn:S.
    - assert (E : measure x = measure y); [|cbn; rewrite plus_IZR, E; ring].
      destruct x as [[a b] c], y as [[d e] f]. apply andb_prop in S as [->%Nat.eqb_eq [S|S]%orb_prop];
        apply andb_prop in S as [<-%Nat.eqb_eq <-%Nat.eqb_eq]; [reflexivity|apply angle_swap].
    - unfold total in *. cbn. rewrite IH. ring.
  Qed.

  Lemma left_side_cons k r rows : total (left_side ((k, r) :: rows)) = IZR k * total (terms r) + total (left_side rows).
  Proof.
    cbn [left_side fold_right fst snd]. fold (left_side rows).
    induction (terms r) as [|t ts IH]; cbn [fold_right]; [cbn; ring|].
    rewrite collect_total, IH, mult_IZR. unfold total. cbn. ring.
  Qed.

  Lemma rows_add_up rows : (forall r, In r rows -> is_met (snd r)) -> forallb keeps_sense rows = true ->
    total (left_side rows) <= IZR (right_side rows) /\
    (existsb is_strict rows = true -> total (left_side rows) < IZR (right_side rows)).
  Proof.
    induction rows as [|[k r] rows IH]; intros M K; [cbn; split; [lra|discriminate]|].
    apply andb_prop in K as [K Ks]. destruct IH as [Weak Strict]; [auto with datatypes..|].
    specialize (M _ (or_introl eq_refl)). rewrite left_side_cons. cbn [right_side fold_right existsb fst snd].
    fold (right_side rows). rewrite plus_IZR, mult_IZR. unfold is_met, keeps_sense in *. cbn [fst snd] in M, K.
    assert (IZR k * total (terms r) <= IZR k * IZR (bound r))
      by (clear - M K; destruct (sense r); try apply Z.leb_le, IZR_le in K; nra).
    split; [lra|]. intros [S|S%Strict]%orb_prop; [|lra]. unfold is_strict in S. cbn [fst snd] in S.
    destruct (sense r); try discriminate. apply Z.ltb_lt, IZR_lt in S. clear - M S Weak. nra.
  Qed.

  Theorem farkas rows : (forall r, In r rows -> is_met (snd r)) -> absurd rows = true -> False.
  Proof.
    intros M [[K Zero]%andb_prop B]%andb_prop. destruct (rows_add_up rows M K) as [Weak Strict].
    assert (total (left_side rows) = 0).
    { clear - Zero. induction (left_side rows) as [|t ts IH]; [reflexivity|].
      apply andb_prop in Zero as [T%Z.eqb_eq Ts%IH]. unfold total in *. cbn. rewrite T, Ts. ring. }
    destruct (existsb _ _); [specialize (Strict eq_refl); apply Z.leb_le, IZR_le in B|apply Z.ltb_lt, IZR_lt in B]; lra.
  Qed.
End Farkas.

(* The sine of a sum of two angles. *)
Lemma turns_add a b c d : spread a c c * turn a b d = turn a b c * spread a c d + spread a b c * turn a c d.
Proof. identity. Qed.

Section Sound.
  Context {P : problem} {p q : nat -> point} (V : valid P p) (N : nudged (size P) p q) (defined : atom -> Prop).

  Lemma weakly_left a b c : (a < size P)%nat -> (b < size P)%nat -> (c < size P)%nat ->
    turn (q a) (q b) (q c) > 0 -> turn (p a) (p b) (p c) >= 0.
  Proof. intros A B C. pose proof (keeps_turn N a b c A B C). lra. Qed.

  Ltac evident := solve [assumption|apply (valid_apart _ _ V); auto|now apply weakly_left].
  Tactic Notation "by" "fact" constr(H) := let F := fresh in pose proof H as F;
    repeat match type of F with ?A -> _ => specialize (F ltac:(evident)) end.

  Lemma row_met image x : let r := row_of image x in right_angles P = true ->
    distinct (size P) (subjects r) = true -> Forall (holds P p q defined) (premises r) -> is_met p r.
  Proof.
    destruct x as [a b c|a b c|a b c|a b c|a b c d|a b c d|a b c d|a b c d|a b c d|a b c d|a b c d];
      cbv beta zeta iota delta [row_of]; generalize (image a) (image b) (image c); try generalize (image d);
      [intros i j k..|intros l i j k|intros l i j k|intros l i j k|intros l i j k|intros l i j k|intros l i j k
      |intros l i j k]; cbv [subjects premises is_met sense terms bound total fold_right measure fst snd];
      intros R D F; separate; cbn [holds meaning yes no] in *.
    all: try match goal with X : crosses P p _ _ _ _ |- _ => pose proof (proj2 (proj2 X)) end.
    - by fact (angles_of_triangle (p i) (p j) (p k)). lra.
    - pose proof (Rbasic_fun.Rabs_pos (swing_at (p i) (p j) (p k))). unfold angle. lra.
    - by fact (angle_apart (p i) (p j) (p k)). lra.
    - by fact (angle_straight (p i) (p j) (p k)). lra.
    - by fact (angles_bounded (p i) (p j) (p k) (p l)). lra.
    - by fact (angles_bounded (p i) (p j) (p k) (p l)). lra.
    - destruct (angles_split (p i) (p j) (p k) (p l)) as [|[S T]]; try evident; [lra|].
      apply (keeps _ _ _ N) in S, T; try assumption.
      pose proof (turns_add (q i) (q j) (q k) (q l)). assert (0 <= spread (q i) (q k) (q k)) by apply squares.
      exfalso. nra.
    - destruct (angles_around (p i) (p j) (p k) (p l)) as [|[S T]]; try evident; [lra|].
      apply (keeps _ _ _ N) in S, T; try assumption.
      pose proof (turns_add (q i) (q j) (q k) (q l)) as A. assert (0 <= spread (q i) (q k) (q k)) by apply squares.
      rewrite (turn_swap (q i) (q j) (q l)) in A. exfalso. nra.
    - by fact (angles_diagonal (p i) (p j) (p k) (p l)). lra.
    - assert (perpendicular (p i, p j) (p k, p l)) by now apply (crosses_squarely V).
      by fact (angles_right (p i) (p j) (p k) (p l)). lra.
    - by fact (angle_proper (p i) (p j) (p k) (p l)). lra.
  Qed.

  Theorem lemmas_sound l images ls : lemma_excludes P l images = Some ls -> excluded P p q defined ls.
  Proof.
    unfold lemma_excludes. intros [[[R D]%andb_prop A]%andb_prop [= <-]]%provided_some F.
    revert A. apply (farkas p). intros r I. pose proof (all_in D _ I) as Distinct.
    assert (Held : Forall (holds P p q defined) (premises (snd r))).
    { rewrite Forall_forall in *. intros x X. apply F, in_flat_map. now exists r. }
    apply in_map_iff in I as (t & <- & _). now apply row_met.
  Qed.
End Sound.

(* A mirror image turns the other way, and a lemma says nothing of slopes. *)
Definition is_slope (l : literal atom) := match fst l with Falling _ _ => true | _ => false end.
Definition mirrored_lemma_excludes P l images := match lemma_excludes P l images with
  | Some ls => provided (forallb (fun l => negb (is_slope l)) ls) (Some (map mirrored ls))
  | None => None
  end.

Theorem mirrored_lemmas_sound {P p q} (V : valid P p) (N : nudged (size P) p q) defined l images ls :
  mirrored_lemma_excludes P l images = Some ls -> excluded P p q defined ls.
Proof.
  unfold mirrored_lemma_excludes. destruct (lemma_excludes P l images) as [own|] eqn:L; [|discriminate].
  intros [S [= <-]]%provided_some F.
  apply (lemmas_sound (mirror_valid _ _ V) (mirror_nudged _ _ _ N) defined _ _ _ L).
  rewrite Forall_forall in *. intros x X. specialize (F _ (in_map mirrored _ _ X)). apply (all_in S) in X. revert F.
  destruct x as [[] []]; try discriminate; cbn [holds meaning mirrored negb]; unfold crosses;
    rewrite ?mirror_turn, ?mirror_cross, ?mirror_on; solve [auto|lra].
Qed.
