(** Once a tie rule has turned the rays, each vector but zero lies in exactly one slice. *)
From Theta5 Require Export Rays.

Definition other (rule : ties) : ties := match rule with Paper => Cgal | Cgal => Paper end.

(** v is clockwise from d, when the rule has turned d. *)
Definition past (rule : ties) (d v : point) : Prop :=
  match rule with Paper => 0 <= cw d v | Cgal => 0 < cw d v end.

Definition between (rule : ties) (d e v : point) : Prop := past rule d v /\ ~ past rule e v.

Definition weights (rule : ties) (a b : R) : Prop :=
  match rule with Paper => 0 < a /\ 0 <= b | Cgal => 0 <= a /\ 0 < b end.

Lemma weights_nonneg rule a b : weights rule a b -> 0 <= a /\ 0 <= b.
Proof. destruct rule; simpl; lra. Qed.

Lemma is_past rule d v : {past rule d v} + {~ past rule d v}.
Proof. destruct rule; [apply Rle_dec | apply Rlt_dec]. Qed.

Lemma between_not_origin rule d e v : between rule d e v -> v <> origin.
Proof. intros [Past Before] ->. destruct rule; simpl in *; coordinates; lra. Qed.

Section Slices.
  Context {Order : order}.

  Definition blend (r : Z) (a b : R) : point := mix a (ray r) b (ray (r + 1)).

  Definition slice (rule : ties) (r : Z) (v : point) : Prop :=
    exists a b, weights rule a b /\ v = blend r a b.

  Lemma slice_is_open r : 0 < cw (ray r) (ray (r + 1)).
  Proof. pose proof turn_sizes. apply rays_in_order. lia. Qed.

  Lemma slice_past rule r v e : slice rule r v -> (r + 1 - half < e <= r)%Z -> past rule (ray e) v.
  Proof.
    intros (a & b & Weights & ->) Near.
    observe (rays_weakly_in_order e r). observe (rays_in_order e (r + 1)).
    destruct rule; simpl in *; unfold blend; rewrite cw_mix; nra.
  Qed.

  Lemma slice_before rule r v e : slice rule r v -> (r < e < r + half)%Z -> ~ past rule (ray e) v.
  Proof.
    intros (a & b & Weights & ->) Near.
    observe (rays_in_order r e). observe (rays_weakly_in_order (r + 1) e).
    destruct rule; simpl in *; unfold blend; rewrite cw_mix, !(cw_swap (ray e)); nra.
  Qed.

  (** By Cramer's rule. *)
  Lemma between_slice rule r v : between rule (ray r) (ray (r + 1)) v -> slice rule r v.
  Proof.
    intros [Past Before]. pose proof (slice_is_open r) as Open.
    pose proof (Rinv_0_lt_compat _ Open).
    exists (- cw (ray (r + 1)) v / cw (ray r) (ray (r + 1))),
      (cw (ray r) v / cw (ray r) (ray (r + 1))).
    split.
    - unfold Rdiv. destruct rule; simpl in *; nra.
    - apply injective_projections; unfold blend; coordinates; field; lra.
  Qed.

  (** On the way from a ray that v is past to one that it is before, v is crossed. *)
  Lemma crossing rule v d e :
    (d <= e)%Z -> between rule (ray d) (ray e) v -> {r | (d <= r < e)%Z /\ slice rule r v}.
  Proof.
    intros Ordered. replace e with (d + Z.of_nat (Z.to_nat (e - d)))%Z by lia.
    induction (Z.to_nat (e - d)) as [|n IH]; intros [Past Before].
    - rewrite Z.add_0_r in Before. contradiction.
    - destruct (is_past rule (ray (d + Z.of_nat n)) v) as [Still|Earlier].
      + exists (d + Z.of_nat n)%Z. split; [lia|]. apply between_slice. split; [assumption|].
        replace (d + Z.of_nat n + 1)%Z with (d + Z.of_nat (S n))%Z by lia. assumption.
      + destruct (IH (conj Past Earlier)) as (r & Bounds & Slice). exists r.
        split; [lia | assumption].
  Qed.

  Lemma find_slice rule v : v <> origin -> {r | slice rule r v}.
  Proof.
    intros Differs. pose proof turn_sizes.
    assert (Clockwise : forall d, 0 < cw (ray d) v -> {r | slice rule r v}).
    { intros d Positive.
      destruct (crossing rule v d (d + half)) as (r & _ & Slice); [lia | | eauto].
      rewrite ray_opposite. destruct rule; split; simpl; rewrite ?cw_opposite; lra. }
    assert (Off : forall d, cw (ray d) v <> 0 -> {r | slice rule r v}).
    { intros d Not_on. destruct (Rlt_dec 0 (cw (ray d) v)); [eauto|].
      apply (Clockwise (d + half)%Z). rewrite ray_opposite, cw_opposite. lra. }
    destruct (Req_EM_T (cw (ray 0) v) 0) as [On_first|]; [|eauto].
    apply (Off (0 + 1)%Z). intros On_second. apply Differs.
    pose proof (slice_is_open 0) as Open. set (d := ray 0) in *. set (e := ray (0 + 1)) in *.
    assert (fst v * cw d e = cw d v * fst e - cw e v * fst d) as X by by_coordinates.
    assert (snd v * cw d e = cw d v * snd e - cw e v * snd d) as Y by by_coordinates.
    rewrite On_first, On_second in X, Y. apply injective_projections; simpl; nra.
  Qed.

  Lemma blend_congruent r r' a b : (r mod whole = r' mod whole)%Z -> blend r a b = blend r' a b.
  Proof.
    intros Same. unfold blend.
    rewrite <- (ray_mod r), <- (ray_mod (r + 1)), <- Zplus_mod_idemp_l, Same, Zplus_mod_idemp_l,
      !ray_mod.
    reflexivity.
  Qed.

  Lemma slice_congruent rule r r' v :
    (r mod whole = r' mod whole)%Z -> slice rule r v -> slice rule r' v.
  Proof. intros Same (a & b & Weights & ->). exists a, b. auto using blend_congruent. Qed.

  (** Any slice can be numbered so that it is less than a whole turn after a given ray. *)
  Lemma slice_from start rule r v : slice rule r v -> slice rule (start + (r - start) mod whole) v.
  Proof. apply slice_congruent. rewrite Zplus_mod_idemp_r. f_equal. ring. Qed.

  Lemma slice_not_origin rule r v : slice rule r v -> v <> origin.
  Proof.
    intros Slice. pose proof turn_sizes. apply (between_not_origin rule (ray r) (ray (r + 1))).
    split; [eapply slice_past | eapply slice_before]; eauto; lia.
  Qed.

  Lemma blend_opposite r a b : opposite (blend r a b) = blend (r + half) a b.
  Proof. unfold blend. rewrite (Z.add_shuffle0 r half), !ray_opposite. by_coordinates. Qed.

  Lemma slice_opposite rule r v : slice rule r v -> slice rule (r + half) (opposite v).
  Proof. intros (a & b & Weights & ->). exists a, b. auto using blend_opposite. Qed.

  Lemma blend_unique r a b a' b' : blend r a b = blend r a' b' -> a = a' /\ b = b'.
  Proof.
    intros Same. pose proof (slice_is_open r).
    pose proof (f_equal (cw (ray r)) Same) as B. pose proof (f_equal (cw (ray (r + 1))) Same) as A.
    unfold blend in A, B. rewrite !cw_mix, cw_self in A, B. rewrite cw_swap in A. nra.
  Qed.

  Lemma slice_unique rule r r' v :
    slice rule r v -> slice rule r' v -> (r mod whole = r' mod whole)%Z.
  Proof.
    intros First Second%(slice_from r). pose proof turn_sizes.
    pose proof (mod_whole (r' - r)).
    replace r' with (r + (r' - r))%Z by ring. rewrite <- Zplus_mod_idemp_r.
    set (d := ((r' - r) mod whole)%Z) in *.
    assert (Cases : (d = 0 \/ 0 < d < half \/ d = half \/ half < d)%Z) by lia.
    destruct Cases as [-> | [Near | [Opposite | Far]]]; [f_equal; ring | exfalso ..].
    - apply (slice_before _ _ _ (r + d) First); [lia|]. apply (slice_past _ _ _ _ Second). lia.
    - destruct First as (a & b & Weights & ->), Second as (a' & b' & Weights' & Same).
      rewrite Opposite, <- blend_opposite in Same.
      replace (opposite _) with (blend r (- a') (- b')) in Same by (unfold blend; by_coordinates).
      apply blend_unique in Same. destruct rule; simpl in *; lra.
    - apply (slice_before _ _ _ (r + 1 * whole) Second); [lia|].
      rewrite ray_periodic. apply (slice_past _ _ _ _ First). lia.
  Qed.
End Slices.
