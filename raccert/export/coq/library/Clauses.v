(* Proofs by unit propagation with hints, for any atoms and any families of clauses. *)
From Coq Require Import ZArith List Bool FMapPositive.
Import ListNotations.
Module Map := PositiveMap.

Definition literal (atom : Type) : Type := atom * bool.
Definition step : Type := list Z * list positive.
Record proof (atom axiom : Type) := Proof_ { atoms : list atom; axioms : list axiom; steps : list step }.
Arguments Proof_ {atom axiom}. Arguments atoms {atom axiom}. Arguments axioms {atom axiom}. Arguments steps {atom axiom}.

Definition fails {atom} (meaning : atom -> Prop) (l : literal atom) :=
  if snd l then ~ meaning (fst l) else meaning (fst l).
Definition satisfied {atom} (meaning : atom -> Prop) (c : list (literal atom)) := ~ Forall (fails meaning) c.

Definition provided {A} (test : bool) (x : option A) := if test then x else None.
Lemma provided_some {A} test (x : option A) y : provided test x = Some y -> test = true /\ x = Some y.
Proof. destruct test; [tauto|discriminate]. Qed.

(* Splits hypotheses of the forms `a && b = true`, `provided ... = Some _` and `Forall _ (_ :: _)`. *)
Ltac unpack := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : provided _ _ = Some _ |- _ => apply provided_some in H as [? H]
  | H : Some _ = Some ?c |- _ => is_var c; injection H as <-
  | H : Forall _ (_ :: _) |- _ => apply Forall_cons_iff in H as [? H]
  | H : Forall _ [] |- _ => clear H
  end.

Lemma all_in {A} {f : A -> bool} {l} : forallb f l = true -> forall x, In x l -> f x = true.
Proof. apply forallb_forall. Qed.

Definition decided {A B} (d : {A} + {B}) := if d then true else false.
Lemma decided_true {A B} (d : {A} + {B}) : decided d = true -> A.
Proof. now destruct d. Qed.

Section Propagation.
  Variable value : positive -> Prop.

  Definition is_false (l : Z) := match l with Zpos v => ~ value v | Zneg v => value v | Z0 => True end.
  Definition key (l : Z) := match l with Zpos v => xO v | Zneg v => xI v | Z0 => xH end.
  Definition all_false (known : Map.t unit) := forall l, Map.find (key l) known <> None -> is_false l.
  Definition all_true (clauses : Map.t (list Z)) := forall n c, Map.find n clauses = Some c -> ~ Forall is_false c.
  Definition assume l known := Map.add (key l) tt known.
  Definition unsettled (known : Map.t unit) l := if Map.find (key l) known then false else true.

  Fixpoint propagates (clauses : Map.t (list Z)) known hints :=
    match hints with
    | [] => false
    | hint :: later =>
      match option_map (filter (unsettled known)) (Map.find hint clauses) with
      | None => false
      | Some [] => true
      | Some (l :: same) => if forallb (Z.eqb l) same then propagates clauses (assume (- l) known) later else false
      end
    end.

  Lemma assume_false l known : is_false l -> all_false known -> all_false (assume l known).
  Proof.
    intros L K m. unfold assume. destruct (Pos.eq_dec (key m) (key l)) as [E|N].
    - destruct m, l; try discriminate; try injection E as ->; auto.
    - rewrite Map.gso by exact N. apply K.
  Qed.

  Lemma propagates_sound clauses hints : all_true clauses ->
    forall known, all_false known -> propagates clauses known hints = true -> False.
  Proof.
    intros T. induction hints as [|hint later IH]; intros known K; cbn; [discriminate|].
    destruct (Map.find hint clauses) as [c|] eqn:F; cbn; [|discriminate].
    assert (U : ~ Forall is_false (filter (unsettled known) c)).
    { intros A. apply (T _ _ F). rewrite Forall_forall in *. intros l L.
      destruct (unsettled known l) eqn:E; [apply A, filter_In; auto|].
      apply K. unfold unsettled in E. now destruct (Map.find (key l) known). }
    destruct (filter _ c) as [|l same]; [auto|]. destruct (forallb _ same) eqn:S; [|discriminate]. intros P.
    assert (A : ~ is_false l).
    { intros L. apply U. constructor; [exact L|]. apply Forall_forall. intros m M.
      now apply (all_in S), Z.eqb_eq in M as <-. }
    assert (B : ~ is_false (- l)) by (intros L; exact (IH _ (assume_false _ _ L K) P)).
    destruct l; cbn in *; tauto.
  Qed.

  Fixpoint replays clauses (next : positive) (todo : list step) :=
    match todo with
    | [] => false
    | (c, hints) :: later =>
      if propagates clauses (fold_right assume (Map.empty _) c) hints
      then if c then true else replays (Map.add next c clauses) (Pos.succ next) later
      else false
    end.

  Lemma add_true clauses n c : all_true clauses -> ~ Forall is_false c -> all_true (Map.add n c clauses).
  Proof.
    intros T C m d. destruct (Pos.eq_dec m n) as [->|N]; [rewrite Map.gss; congruence|].
    rewrite Map.gso by exact N. apply T.
  Qed.

  Lemma replays_sound todo : forall clauses next, all_true clauses -> replays clauses next todo = true -> False.
  Proof.
    induction todo as [|[c hints] later IH]; intros clauses next T; cbn; [discriminate|].
    destruct (propagates _ _ _) eqn:P; [|discriminate].
    assert (C : ~ Forall is_false c).
    { intros A. revert P. apply (propagates_sound _ _ T). induction A; cbn; [|now apply assume_false].
      intros l. now rewrite Map.gempty. }
    destruct c; [auto|]. now apply IH, add_true.
  Qed.
End Propagation.

(* Different lists of numbers get different keys. *)
Fixpoint prefixed (n rest : positive) :=
  match n with xH => xO rest | xO m => xI (xO (prefixed m rest)) | xI m => xI (xI (prefixed m rest)) end.
Definition key_of (numbers : list nat) := fold_right (fun n => prefixed (Pos.of_succ_nat n)) xH numbers.

Section Axioms.
  Context {atom axiom : Type}.
  Variable atom_eq_dec : forall a b : atom, {a = b} + {a <> b}.
  (* Only finds an atom's number, which is then checked: nothing is assumed about it. *)
  Variable hash : atom -> positive.
  Variable rebuild : axiom -> option (list (literal atom)).

  Fixpoint tabulate {A} (entry : positive -> atom -> positive * A) next (l : list atom) table :=
    match l with
    | [] => table
    | a :: later => let (k, v) := entry next a in Map.add k v (tabulate entry (Pos.succ next) later table)
    end.

  Section Numbered.
    Variables (named : Map.t atom) (numbers : Map.t positive).

    Fixpoint numbered (c : list (literal atom)) : option (list Z) :=
      match c with
      | [] => Some []
      | (a, holds) :: rest =>
        let n := match Map.find (hash a) numbers with Some n => n | None => xH end in
        match Map.find n named, numbered rest with
        | Some b, Some ls => if atom_eq_dec a b then Some ((if holds then Zpos n else Zneg n) :: ls) else None
        | _, _ => None
        end
      end.

    Fixpoint loads clauses next (given : list axiom) todo :=
      match given with
      | [] => replays clauses next todo
      | x :: later =>
        match match rebuild x with Some c => numbered c | None => None end with
        | Some c => loads (Map.add next c clauses) (Pos.succ next) later todo
        | None => false
        end
      end.

    Variable meaning : atom -> Prop.
    Definition value n := match Map.find n named with Some a => meaning a | None => False end.

    Lemma numbered_sound c : forall d, numbered c = Some d -> Forall (is_false value) d -> Forall (fails meaning) c.
    Proof.
      induction c as [|[a holds] rest IH]; intros d; cbn; [constructor|].
      destruct (Map.find _ named) as [b|] eqn:F, (numbered rest); try discriminate.
      destruct (atom_eq_dec a b) as [<-|]; [|discriminate]. intros E A. unpack.
      constructor; [|eauto]. destruct holds; cbn in *; unfold value in H; now rewrite F in H.
    Qed.

    Lemma loads_sound todo given : (forall x c, rebuild x = Some c -> satisfied meaning c) ->
      forall clauses next, all_true value clauses -> loads clauses next given todo = true -> False.
    Proof.
      intros S. induction given as [|x later IH]; intros clauses next T; cbn; [now apply (replays_sound value)|].
      destruct (rebuild x) as [c|] eqn:R; [|discriminate]. destruct (numbered c) eqn:N; [|discriminate].
      apply IH, add_true; [exact T|]. intros A. exact (S _ _ R (numbered_sound _ _ N A)).
    Qed.
  End Numbered.

  Definition contradicts (p : proof atom axiom) :=
    loads (tabulate (fun n a => (n, a)) 1 (atoms p) (Map.empty _))
          (tabulate (fun n a => (hash a, n)) 1 (atoms p) (Map.empty _)) (Map.empty _) 1 (axioms p) (steps p).

  Theorem contradicts_sound p meaning :
    contradicts p = true -> (forall x c, rebuild x = Some c -> satisfied meaning c) -> False.
  Proof. intros C S. revert C. apply (loads_sound _ _ meaning _ _ S). intros n c. now rewrite Map.gempty. Qed.
End Axioms.
