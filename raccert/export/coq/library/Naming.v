(* From a drawing of the user's problem to one of the numbered part that a refutation is about. *)
Require Export Facts Kinds.

(* The straight graphs Gs are among the curves Cs, in which only the `loose` edges have bends. *)
Record setting plane square V Gs Cs (loose : list edge) demands p : Prop := {
  setting_drawing : drawing plane square V Gs p;
  setting_among : among Gs Cs;
  setting_tight : forall c, In c (concat Cs) -> c = straight (ends c) \/ In (ends c) loose;
  setting_met : all_met V Cs p demands }.

Lemma straight_setting {plane square V Gs demands p} : drawing plane square V Gs p ->
  all_met V (straight_curves Gs) p demands -> setting plane square V Gs (straight_curves Gs) [] demands p.
Proof.
  intros D M. split; [exact D|apply among_straight| |exact M]. unfold straight_curves. rewrite <- concat_map.
  intros c (e & <- & _)%in_map_iff. now left.
Qed.

Definition keeps_straight (g : nat) (demand : condition) :=
  match demand with MaxBends h Z0 | MaxBentEdges h Z0 => (g =? h)%nat | _ => false end.
Definition graphs_that (stay : bool) (Gs : list (list edge)) demands :=
  map (fun g => nth g Gs []) (filter (fun g => eqb (existsb (keeps_straight g) demands) stay) (seq 0 (length Gs))).

Lemma kept_straight V Cs p demands g c : all_met V Cs p demands -> existsb (keeps_straight g) demands = true ->
  In c (nth g Cs []) -> c = straight (ends c).
Proof.
  intros M (demand & D%(proj1 (Forall_forall _ _) M) & K)%existsb_exists I. destruct c as [u v [|x xs]]; [reflexivity|].
  exfalso. destruct demand as [h []|h []| | | | | | | | |]; try discriminate; apply Nat.eqb_eq in K as <-.
  - apply D in I. cbn [bends length] in I. lia.
  - destruct D as ([|] & L & H); [|cbn [length] in L; lia]. now apply (H (Curve u v (x :: xs))).
Qed.

Lemma mixed_setting {plane square V Gs Cs demands p} : draws Cs Gs -> curved plane square V Cs p -> all_met V Cs p demands ->
  setting plane square V (graphs_that true Gs demands) Cs (concat (graphs_that false Gs demands)) demands p.
Proof.
  intros <- D M. pose proof (fun g c => kept_straight _ _ _ _ g c M) as K.
  pose proof (map_nth (map ends) Cs []) as Nth. cbn [map] in Nth.
  assert (A : among (graphs_that true (map (map ends) Cs) demands) Cs).
  { intros E (g & <- & [G%in_seq S%eqb_prop]%filter_In)%in_map_iff. rewrite map_length in G. exists (nth g Cs []).
    split; [apply nth_In; lia|]. rewrite Nth. intros e (c & <- & I)%in_map_iff. now rewrite <- (K g c). }
  split; [exact (straight_part _ _ _ _ _ _ A D)|exact A| |exact M].
  intros c (C & (g & G & <-)%(fun I => In_nth _ _ [] I) & I)%in_concat.
  destruct (existsb (keeps_straight g) demands) eqn:S; [left; eauto|right]. apply in_concat.
  exists (nth g (map (map ends) Cs) []). split; [|rewrite Nth; now apply in_map].
  apply (in_map (fun g => nth g _ [])), filter_In. rewrite S, in_seq, map_length. split; [lia|reflexivity].
Qed.

Record part := Part { names : list vertex; part_links : list link; part_planes : list (list link); facts : list known_fact }.
Definition numbered (square : bool) (t : part) := Problem (length (names t)) (part_links t) (part_planes t) square.
Definition name (t : part) a := nth a (names t) EmptyString.

Definition has_edge (E : list edge) e := existsb (fun f => is_alike f e) E.
Definition lies_in t (F : list link) E := forallb (fun l => has_edge E (name t (fst l), name t (snd l))) F.

Lemma has_edge_in E e : has_edge E e = true -> exists f, In f E /\ alike f e.
Proof. intros (f & I & A%alike_iff)%existsb_exists. eauto. Qed.

Lemma named_edge {t F E a b} : lies_in t F E = true -> adjacent F a b = true ->
  exists e, In e E /\ alike e (name t a, name t b).
Proof.
  intros L [(e & I & A)%(all_in L)%has_edge_in|(e & I & A)%(all_in L)%has_edge_in]%adjacent_in; exists e;
    unfold alike in *; cbn [fst snd] in *; tauto.
Qed.

Lemma alike_cross p e f u v x y : alike e (u, v) -> alike f (x, y) ->
  cross (line p e) (line p f) <-> cross (p u, p v) (p x, p y).
Proof. intros [-> | ->] [-> | ->]; unfold line; cbn [fst snd]; split; eauto 6 using cross_swap, cross_reverse. Qed.

Fixpoint place_of (v : vertex) (ws : list vertex) :=
  match ws with [] => O | w :: later => if String.eqb v w then O else S (place_of v later) end.
Lemma at_place v other ws : (place_of v ws < length ws)%nat -> nth (place_of v ws) ws other = v.
Proof. induction ws as [|w ws IH]; cbn; [lia|]. destruct (String.eqb_spec v w); [auto|]. intros. apply IH. lia. Qed.

Definition is_rising i j k n := ((i <? j) && (j <? k) && (k <? n))%nat.

Definition grants (t : part) loose (f : known_fact) (demand : condition) :=
  let edge a b := (name t a, name t b) in let is v a := String.eqb v (name t a) in
  let are ef a b c d := is_alike (fst ef) (edge a b) &&& is_alike (snd ef) (edge c d) in
  let linked := adjacent (part_links t) in
  match f, demand with
  | PinnedAt a x, Pin v y => is v a &&& same_point y x
  | InOrder a b c d, Rotation v ws => is v a &&& (linked a b && linked a c && linked a d &&
      let '(i, j, k, n) := (place_of (name t b) ws, place_of (name t c) ws, place_of (name t d) ws, length ws) in
      is_rising i j k n || is_rising j k i n || is_rising k i j n)
  | OnHull a, Hull v => is v a
  | NeverCross a b c d, Uncrossed e => is_alike e (edge a b) ||| is_alike e (edge c d)
  | NeverCross a b c d, MayCross pairs => negb (existsb (fun ef => are ef a b c d ||| are ef c d a b) pairs)
  | AlwaysCross a b c d, MustCross e f => (are (e, f) a b c d ||| are (f, e) a b c d) &&&
      (linked a b && linked c d && negb (has_edge loose (edge a b)) && negb (has_edge loose (edge c d)))
  | FewCrossings most, MaxCrossings stated => (stated <=? Z.of_nat most)%Z
  | _, _ => false
  end.

Definition is_part (plane : bool) V (Gs : list (list edge)) loose demands (t : part) :=
  forallb (fun v => existsb (String.eqb v) V) (names t)
  && all_below (length (names t)) (fun a => place_of (name t a) (names t) =? a)%nat
  && lies_in t (part_links t) (concat Gs)
  && forallb (fun F => plane && existsb (lies_in t F) Gs) (part_planes t)
  && forallb (fun f => distinct (length (names t)) (vertices_of f) && existsb (grants t loose f) demands) (facts t).

Lemma alike_shared {A} (e f g : A * A) : alike e f -> alike e g -> alike f g.
Proof. destruct f, g. unfold alike. cbn. intros [-> | ->] [[= -> ->]|[= -> ->]]; auto. Qed.
Lemma alike_sym {A} (e f : A * A) : alike e f -> alike f e.
Proof. intros H. apply (alike_shared e); [exact H|now left]. Qed.
Lemma alike_trans {A} (e f g : A * A) : alike e f -> alike f g -> alike e g.
Proof. intros H%alike_sym. now apply alike_shared. Qed.
Lemma straight_joins e f : joins (straight e) f <-> alike e f.
Proof. now destruct e. Qed.

Section Part.
  Context {plane square V Gs Cs loose demands p} (S : setting plane square V Gs Cs loose demands p).
  Context {t : part} (T : is_part plane V Gs loose demands t = true).
  Let P := numbered square t.
  Let o a := p (name t a).

  Lemma name_known a : (a < size P)%nat -> In (name t a) V.
  Proof.
    intros A. unfold is_part in T. rewrite !andb_true_iff in T. destruct T as [[[[K _] _] _] _].
    now destruct (proj1 (existsb_exists _ _) (all_in K _ (nth_In _ EmptyString A))) as (v & I & <-%String.eqb_eq).
  Qed.

  Lemma names_differ a b : (a < size P)%nat -> (b < size P)%nat -> name t a = name t b -> a = b.
  Proof.
    unfold is_part in T. rewrite !andb_true_iff in T. destruct T as [[[[_ K] _] _] _].
    intros A%(below_in K)%Nat.eqb_eq B%(below_in K)%Nat.eqb_eq. congruence.
  Qed.

  Lemma linked_edge a b : adjacent (part_links t) a b = true -> exists e, In e (concat Gs) /\ alike e (name t a, name t b).
  Proof. unfold is_part in T. rewrite !andb_true_iff in T. apply named_edge, T. Qed.

  Theorem part_valid : valid P o.
  Proof.
    destruct (setting_drawing _ _ _ _ _ _ _ _ S) as ([Apart Clear] & Plane & Square). split.
    - intros a b A B N E. apply N, names_differ, Apart; auto using name_known.
    - intros a b c A B C (e & I & E)%linked_edge CA CB O.
      assert (name t c = name t a \/ name t c = name t b) as [H|H]; [|apply names_differ in H; auto..].
      specialize (Clear _ _ (name_known c C) I). destruct E as [-> | ->]; [|apply or_comm]; auto using on_reverse.
      apply Clear, on_reverse, O.
    - intros F a b c d _ _ _ _ I AB CD. unfold is_part in T. rewrite !andb_true_iff in T. destruct T as [[_ K] _].
      apply (all_in K), andb_prop in I as [Y (E & G & L)%existsb_exists].
      destruct (named_edge L AB) as (e & I & A), (named_edge L CD) as (f & J & B).
      unfold o. rewrite <- (alike_cross p _ _ _ _ _ _ A B). now apply (Plane Y E).
    - intros a b c d _ _ _ _ R (e & I & A)%linked_edge (f & J & B)%linked_edge X%(alike_cross p _ _ _ _ _ _ A B).
      specialize (Square R e f I J X). clear - Square A B. subst o.
      destruct A as [-> | ->], B as [-> | ->]; unfold line in Square; coordinates; lra.
  Qed.

  Lemma linked_curve a b : adjacent (part_links t) a b = true ->
    exists e, In (straight e) (concat Cs) /\ alike e (name t a, name t b).
  Proof. intros (e & I & A)%linked_edge. exists e. split; [|exact A]. apply (among_concat Gs); [apply S|exact I]. Qed.

  Lemma linked_leaves a b : adjacent (part_links t) a b = true -> leaves (concat Cs) p (name t a) (name t b) (o b).
  Proof. intros (e & I & A)%linked_curve. exists (straight e). split; [exact I|]. destruct A as [-> | ->]; auto. Qed.

  Lemma crossing_curves a b c d : crosses P o a b c d -> exists e f, In (straight e) (concat Cs) /\ In (straight f) (concat Cs)
    /\ alike e (name t a, name t b) /\ alike f (name t c, name t d) /\ curves_cross p (straight e) (straight f).
  Proof.
    intros ((e & I & A)%linked_curve & (f & J & B)%linked_curve & X). exists e, f.
    now rewrite straight_cross, (alike_cross p _ _ _ _ _ _ A B).
  Qed.

  Lemma tight_curve c e f : In c (concat Cs) -> joins c e -> alike e f -> negb (has_edge loose f) = true ->
    exists g, c = straight g /\ alike g f.
  Proof.
    intros I J A L%negb_true_iff. pose proof (alike_trans _ _ _ J A) as K.
    destruct (setting_tight _ _ _ _ _ _ _ _ S c I); [eauto|]. unfold has_edge in L.
    rewrite (proj2 (existsb_exists _ _)) in L; [discriminate|]. exists (ends c). now rewrite alike_iff.
  Qed.

  Lemma granted f demand : distinct (size P) (vertices_of f) = true -> meets V Cs p demand ->
    grants t loose f demand = true -> is_fact P o f.
  Proof.
    destruct f as [a x|a b c d|a|a b c d|a b c d|most], demand as [| | | |v y|v ws|v|stated|e|e f|pairs];
      try discriminate; cbv beta iota zeta delta [grants meets is_fact vertices_of]; intros D M.
    - intros [->%String.eqb_eq <-%same_point_iff]%and_iff. exact M.
    - unfold is_rising. rewrite and_iff, String.eqb_eq, !andb_true_iff, !orb_true_iff, !andb_true_iff, !Nat.ltb_lt.
      intros (-> & [[B%linked_leaves C%linked_leaves] E%linked_leaves] & [[R|R]|R]);
        (eapply M in R; [|rewrite at_place by lia; eassumption..]); unfold counterclockwise in *; tauto.
    - intros ->%String.eqb_eq. destruct M as (u & v & M). exists u, v. intros b B N. separate.
      destruct (M (o b)) as [E|E]; [apply in_or_app; left; now apply (in_map p), name_known| |exact E].
      now destruct (valid_apart _ _ part_valid a b).
    - rewrite or_iff, !alike_iff. intros [E|E] X; [|apply crosses_swap in X];
        apply crossing_curves in X as (g & h & I & J & A & _ & X); apply (M _ _ I J); try exact X;
        apply straight_joins, (alike_trans _ _ _ A), alike_sym, E.
    - intros G%negb_true_iff (g & h & I & J & A & B & X)%crossing_curves.
      destruct (M _ _ I J X) as (e & f & K & E & F). rewrite straight_joins in E, F.
      apply (fun H => alike_shared _ _ _ H A) in E. apply (fun H => alike_shared _ _ _ H B) in F.
      rewrite (proj2 (existsb_exists _ _)) in G; [discriminate|].
      destruct K as [K|K]; eexists; (split; [exact K|]); rewrite or_iff, !and_iff, !alike_iff; auto.
    - rewrite and_iff, or_iff, !and_iff, !andb_true_iff, !alike_iff. cbn [fst snd].
      intros [E [[[A B] L] L']]. split; [exact A|split; [exact B|]]. destruct M as (g & h & I & J & G & H & X).
      destruct E as [[E F]|[F E]]; [|apply cross_swap];
        destruct (tight_curve _ _ _ I G E) as (g' & -> & G'); try assumption;
        destruct (tight_curve _ _ _ J H F) as (h' & -> & H'); try assumption;
        now apply (alike_cross p _ _ _ _ _ _ G' H'), straight_cross.
    - intros G%Z.leb_le. destruct M as (L & Few & M). exists L. split; [lia|].
      intros a b c d _ (e & f & I & J & A & B & X%straight_cross)%crossing_curves. exists (line p e, line p f). split.
      + apply M. exists (straight e), O, (straight f), O. auto using has_straight.
      + unfold lists_crossing, alike. destruct A as [-> | ->], B as [-> | ->]; auto.
  Qed.

  Theorem part_facts : are_facts P o (facts t).
  Proof.
    pose proof T as [_ K]%andb_prop. intros f [D (demand & I & G)%existsb_exists]%(all_in K)%andb_prop.
    apply (granted f demand D); [|exact G]. revert I. apply Forall_forall, S.
  Qed.
End Part.
