(* Decides whether curves with rational corners meet a limit or a condition. *)
Require Export Polylines.

Definition nodes V T (C : list qcurve) := map (position T) V ++ flat_map snd C.

Lemma in_nodes V T C x : vertex_or_bend V (map bent C) (placed T) x -> exists y, x = rational y /\ In y (nodes V T C).
Proof.
  unfold nodes. intros [(v & <- & I)%in_map_iff|(c & (d & <- & I)%in_map_iff & (y & <- & J)%in_map_iff)%in_flat_map]%in_app_or.
  - exists (position T v). auto using in_or_app, in_map.
  - exists y. split; [reflexivity|]. apply in_or_app. right. apply in_flat_map. eauto.
Qed.

Definition least (f : qpoint -> Q) (xs : list qpoint) :=
  fold_right (fun x => Z.min (Qnum (f x))) (Qnum (f (hd (0, 0)%Q xs))) xs.
Definition is_within (start lines : Z) (x : Q) := ((Qden x =? 1)%positive && (start <=? Qnum x) && (Qnum x <? start + lines))%Z.

Lemma within_sound start lines x : is_within start lines x = true -> exists i, Q2R x = IZR (start + i) /\ (0 <= i < lines)%Z.
Proof.
  intros [[D%Pos.eqb_eq A%Z.leb_le]%andb_prop B%Z.ltb_lt]%andb_prop. exists (Qnum x - start)%Z. split; [|lia].
  unfold Q2R. rewrite D, Zplus_minus. lra.
Qed.

(* Only a guess, which is then checked: a vector between the two outermost directions from o to the other points. *)
Definition inward (o : qpoint) (others : list qpoint) : qpoint :=
  let outermost (outside : Q -> bool) := (o, fold_right (fun x y => if outside (qturn o y x) then x else y) (hd o others) others) in
  let s := outermost is_negative in let t := outermost is_positive in
  if is_zero (wedge s t) then (qdx s, qdy s) else (qdy t - qdy s, qdx s - qdx t)%Q.

Definition exits T (C : list qcurve) v w := flat_map (fun c =>
  (if same_edge (fst c) (v, w) then [qcorner T c 1] else []) ++
  (if same_edge (fst c) (w, v) then [qcorner T c (length (snd c))] else [])) C.

Lemma in_exits T C v w x : leaves (map bent C) (placed T) v w x -> exists y, x = rational y /\ In y (exits T C v w).
Proof.
  intros (c & (d & <- & I)%in_map_iff & H). rewrite bent_ends, bend_count, !real_corner, <- !same_edge_iff in H.
  destruct H as [[E ->]|[E ->]]; eexists; (split; [reflexivity|]); apply in_flat_map; exists d;
    (split; [exact I|]); apply in_or_app; [left|right]; destruct (same_edge _ _); solve [now left|discriminate].
Qed.

Definition is_counterclockwise o x y z := let left x y := is_positive (qturn o x y) in
  left x y &&& left y z ||| left y z &&& left z x ||| left z x &&& left x y.

Lemma counterclockwise_sound o x y z : is_counterclockwise o x y z = true ->
  counterclockwise (rational o) (rational x) (rational y) (rational z).
Proof. unfold is_counterclockwise. rewrite !or_iff, !and_iff, !positive_iff, !real_turn, or_assoc. exact id. Qed.

Definition is_bent (c : qcurve) := match snd c with [] => false | _ => true end.
Definition joining (e : edge) (x : part) := is_alike (fst (whole x)) e.
Lemma joining_iff e x : joining e x = true <-> joins (bent (whole x)) e.
Proof. unfold joins. rewrite bent_ends. apply alike_iff. Qed.

Definition crossings (ps : list part) :=
  flat_map (fun x => map (pair x) (filter (fun y => is_crossing (stretch x) (stretch y)) ps)) ps.

Definition is_met V T (Cs : list (list qcurve)) (demand : condition) := let C := concat Cs in match demand with
  | MaxBends g most => forallb (fun c => Z.of_nat (length (snd c)) <=? most)%Z (nth g Cs [])
  | MaxBentEdges g most => (Z.of_nat (length (nodup qcurve_eq_dec (filter is_bent (nth g Cs [])))) <=? most)%Z
  | FixedEdges => all_pairs (fun g h => (g =? h)%nat |||
      all_pairs (fun c d => if same_edge (fst c) (fst d) then same_curve c d else true) (nth g Cs []) (nth h Cs []))
      (seq 0 (length Cs)) (seq 0 (length Cs))
  | Grid columns rows => let xs := nodes V T C in let (left, bottom) := (least fst xs, least snd xs) in
      forallb (fun x => is_within left columns (fst x) && is_within bottom rows (snd x)) xs
  | Pin v x => same_point (position T v) x
  | Rotation v ws => let ways := map (fun w => exits T C v w) ws in let o := position T v in
      forallb (fun k => forallb (fun j => forallb (fun i => all_pairs (fun x y =>
        forallb (is_counterclockwise o x y) (nth k ways [])) (nth i ways []) (nth j ways []))
        (seq 0 j)) (seq 0 k)) (seq 0 (length ws))
  | Hull v => let o := position T v in let xs := nodes V T C in
      let n := inward o (filter (fun x => negb (same_point x o)) xs) in
      forallb (fun x => same_point x o ||| is_positive (fst n * qdx (o, x) + snd n * qdy (o, x))) xs
  | MaxCrossings most => (Z.of_nat (length (crossings (parts T (nodup qcurve_eq_dec C)))) <=? 2 * most)%Z
  | Uncrossed e => where_crossing (fun x _ => negb (joining e x)) (parts T C)
  | MustCross e f => let ps := parts T C in
      existsb (fun x => joining e x &&& existsb (fun y => joining f y &&& is_crossing (stretch x) (stretch y)) ps) ps
  | MayCross pairs => where_crossing (fun x y => existsb (fun ef =>
      joining (fst ef) x &&& joining (snd ef) y ||| joining (snd ef) x &&& joining (fst ef) y) pairs) (parts T C)
  end.

Lemma nth_bent g (Cs : list (list qcurve)) : nth g (map (map bent) Cs) [] = map bent (nth g Cs []).
Proof. exact (map_nth (map bent) Cs [] g). Qed.

Lemma in_range i n : (i < n)%nat -> In i (seq 0 n).
Proof. intros. apply in_seq. lia. Qed.

Lemma in_nth {A} (x : A) g ls : In x (nth g ls []) -> (g < length ls)%nat.
Proof. intros I. apply Nat.nle_gt. intros L. now rewrite nth_overflow in I. Qed.

Theorem is_met_sound V T Cs demand : is_met V T Cs demand = true -> meets V (map (map bent) Cs) (placed T) demand.
Proof.
  unfold meets. rewrite <- concat_map.
  destruct demand as [g most|g most| |columns rows|v x|v ws|v|most|e|e f|pairs]; cbv beta iota zeta delta [is_met]; intros M.
  - rewrite nth_bent. intros c (d & <- & I)%in_map_iff. rewrite bend_count. now apply Z.leb_le, (all_in M).
  - apply Z.leb_le in M. rewrite <- (map_length bent) in M. eexists. split; [exact M|]. rewrite nth_bent.
    intros c [(d & <- & I)%in_map_iff B]. apply in_map, nodup_In, filter_In. split; [exact I|]. now destruct d as [? []].
  - intros g h c d N%Nat.eqb_neq. rewrite !nth_bent. intros (c' & <- & I)%in_map_iff (d' & <- & J)%in_map_iff.
    rewrite !bent_ends, <- same_edge_iff. intros E.
    pose proof (pair_in M (in_range _ _ (in_nth _ _ _ I)) (in_range _ _ (in_nth _ _ _ J))) as H. cbv beta in H.
    rewrite N in H. pose proof (pair_in H I J) as K. cbv beta in K.
    destruct (same_edge _ _); [|discriminate]. now apply decided_true in K as ->.
  - exists (least fst (nodes V T (concat Cs))), (least snd (nodes V T (concat Cs))).
    intros x (y & -> & [(i & X & I)%within_sound (j & Y & J)%within_sound]%(all_in M)%andb_prop)%in_nodes.
    exists i, j. now rewrite <- X, <- Y.
  - now apply same_point_iff.
  - intros i j k x y z [[I J] K] (x' & -> & X)%in_exits (y' & -> & Y)%in_exits (z' & -> & Z)%in_exits.
    pose proof (all_in (all_in (all_in M _ (in_range _ _ K)) _ (in_range _ _ J)) _ (in_range _ _ I)) as H. cbv beta in H.
    rewrite !(nth_indep _ [] (exits T (concat Cs) v v)), !(map_nth (fun w => exits T (concat Cs) v w)) in H
      by (rewrite map_length; lia).
    exact (counterclockwise_sound _ _ _ _ (all_in (pair_in H X Y) _ Z)).
  - set (n := inward _ _) in M. exists (Q2R (fst n)), (Q2R (snd n)).
    intros x (y & -> & [E%same_point_iff|H%positive_iff]%(all_in M)%or_iff)%in_nodes; [now left|right].
    revert H. to_reals. exact id.
  - apply Z.leb_le in M. rewrite <- (map_length (fun xy => (real (stretch (fst xy)), real (stretch (snd xy))))) in M.
    eexists. split; [exact M|]. intros st (c & i & d & j & I & J & -> & X).
    assert (H : forall c i, has (map bent (concat Cs)) c i -> has (map bent (nodup qcurve_eq_dec (concat Cs))) c i).
    { intros b k [(b' & <- & B)%in_map_iff K]. split; [now apply in_map, nodup_In|exact K]. }
    apply H, (has_part T) in I as (c' & -> & I). apply H, (has_part T) in J as (d' & -> & J).
    cbn [fst snd] in X. rewrite !real_piece in *. apply in_map_iff. exists (part_of T c' i, part_of T d' j).
    split; [reflexivity|]. apply in_flat_map. exists (part_of T c' i). split; [exact I|].
    apply in_map, filter_In. now rewrite crossing_iff.
  - intros c d I J E X. destruct (at_curves M I J X) as (x & y & -> & _ & H). now apply (not_iff _ _ (joining_iff _ _)) in H.
  - apply existsb_exists in M as (x & I & [E%joining_iff (y & J & [F%joining_iff X]%and_iff)%existsb_exists]%and_iff).
    apply in_parts in I as (c & i & I & K & ->), J as (d & j & J & L & ->). exists (bent c), (bent d).
    repeat split; auto using in_map. exists i, j. unfold has. rewrite !real_piece, <- crossing_iff, !bend_count.
    cbn [In]. tauto.
  - intros c d I J X. destruct (at_curves M I J X) as (x & y & -> & -> & ([e f] & K & H)%existsb_exists).
    rewrite or_iff, !and_iff, !joining_iff in H. destruct H; [exists e, f|exists f, e]; tauto.
Qed.
