(** Sectors are runs of slices. A cone is one. *)
From Theta5 Require Export Slices.

Record sector := Sector { start : Z; width : Z }.

Section Sectors.
  Context {Order : order}.

  (** What a proof knows of a pair: the points coincide, or their direction is in the sector. *)
  Definition within (rule : ties) (s : sector) (v : point) : Prop :=
    v = origin \/ exists r, (start s <= r < start s + width s)%Z /\ slice rule r v.

  Definition circle : sector := Sector 0 whole.
  Definition starting (from count : Z) : sector := Sector (from mod whole) count.
  Definition reverse (s : sector) : sector := starting (start s + half) (width s).
  Definition cone (i : Z) : sector := starting (72 * i - 36) 72.
  Definition beyond_cone (i : Z) : sector := starting (72 * i + 36) (whole - 72).

  Definition holds_slice (s : sector) (r : Z) : bool := ((r - start s) mod whole <? width s)%Z.

  Definition covers (parts : list sector) (s : sector) : bool :=
    forallb (fun r => any (fun part => holds_slice part r) parts) (range (start s) (width s)).

  Lemma holds_slice_sound rule s r v : holds_slice s r = true -> slice rule r v -> within rule s v.
  Proof.
    intros Holds%Z.ltb_lt Slice%(slice_from (start s)). pose proof turn_sizes.
    pose proof (mod_whole (r - start s)).
    right. eexists. split; [|exact Slice]. lia.
  Qed.

  (** There must be a part, or two coinciding points would be in none. *)
  Lemma covers_sound rule parts s v :
    covers parts s = true -> parts <> [] -> within rule s v ->
    exists part, In part parts /\ within rule part v.
  Proof.
    intros Covers Some_part [Zero | (r & Bounds & Slice)].
    - destruct parts as [|part]; [contradiction|]. exists part. split; left; auto.
    - destruct (any_sound _ _ (all_in_range _ _ _ Covers r Bounds)) as (part & Listed & Holds).
      eauto using holds_slice_sound.
  Qed.

  Lemma within_starting rule from count r v :
    slice rule r v -> (from <= r < from + count)%Z -> within rule (starting from count) v.
  Proof.
    intros Slice Bounds. right. exists (from mod whole + (r - from))%Z. split; [simpl; lia|].
    revert Slice. apply slice_congruent. rewrite Zplus_mod_idemp_l. f_equal. ring.
  Qed.

  Lemma slice_near rule from v :
    v <> origin -> exists r, (from <= r < from + whole)%Z /\ slice rule r v.
  Proof.
    intros Differs. destruct (find_slice rule v Differs) as [r Slice%(slice_from from)].
    pose proof turn_sizes. pose proof (mod_whole (r - from)).
    eexists. split; [|exact Slice]. lia.
  Qed.

  Lemma within_circle rule v : within rule circle v.
  Proof. destruct (is_origin v); [left; assumption | right; apply slice_near; assumption]. Qed.

  Lemma within_reverse rule s v : within rule s v -> within rule (reverse s) (opposite v).
  Proof.
    intros [-> | (r & Bounds & Slice%slice_opposite)]; [left; by_coordinates|].
    apply (within_starting _ _ _ _ _ Slice). lia.
  Qed.

  (** A sector of at most a half turn lies between its two sides. *)
  Lemma within_sides rule s v :
    (width s <= half)%Z -> within rule s v ->
    0 <= cw (ray (start s)) v /\ cw (ray (start s + width s)) v <= 0.
  Proof.
    intros Convex [-> | (r & Bounds & a & b & Weights%weights_nonneg & ->)]; [coordinates; lra|].
    unfold blend. rewrite !cw_mix, !(cw_swap (ray (start s + width s))).
    observe (rays_weakly_in_order (start s) r).
    observe (rays_weakly_in_order (start s) (r + 1)).
    observe (rays_weakly_in_order r (start s + width s)).
    observe (rays_weakly_in_order (r + 1) (start s + width s)).
    nra.
  Qed.

  Definition inside (rule : ties) (i : Z) (v : point) : Prop :=
    between rule (corner (2 * i - 1)) (corner (2 * i + 1)) v.

  Lemma is_inside rule i v : {inside rule i v} + {~ inside rule i v}.
  Proof.
    unfold inside, between.
    destruct (is_past rule (corner (2 * i - 1)) v), (is_past rule (corner (2 * i + 1)) v); tauto.
  Qed.

  Lemma slice_inside rule i r v :
    slice rule r v -> (72 * i - 36 <= r < 72 * i + 36)%Z -> inside rule i v.
  Proof.
    intros Slice Bounds. pose proof turn_sizes. unfold inside. rewrite <- !ray_corner.
    split; [eapply slice_past | eapply slice_before]; eauto; lia.
  Qed.

  Lemma inside_cone rule i v : inside rule i v -> within rule (cone i) v.
  Proof.
    unfold inside. rewrite <- !ray_corner. intros (r & Bounds & Slice)%crossing; [|lia].
    apply (within_starting _ _ _ _ _ Slice). lia.
  Qed.

  Lemma cone_inside rule i v : within rule (cone i) v -> v <> origin -> inside rule i v.
  Proof.
    intros [Zero | (r & Bounds & Slice)] Differs; [contradiction|].
    unfold cone, starting, start, width in Bounds.
    apply (slice_inside _ _ (r - (72 * i - 36) mod whole + (72 * i - 36))); [|lia].
    revert Slice. apply slice_congruent. rewrite <- Zplus_mod_idemp_r. f_equal. ring.
  Qed.

  Lemma outside_cone rule i v : ~ inside rule i v -> within rule (beyond_cone i) v.
  Proof.
    intros Outside. destruct (is_origin v) as [|Differs]; [left; assumption|].
    destruct (slice_near rule (72 * i - 36) v Differs) as (r & Bounds & Slice).
    apply (within_starting _ _ _ _ _ Slice).
    destruct (Z_lt_le_dec r (72 * i + 36)); [|lia]. contradict Outside.
    apply (slice_inside _ _ _ _ Slice). lia.
  Qed.

  (** The projection on the bisector of a cone. *)
  Definition height (i : Z) (v : point) : R := dot v (corner (2 * i)).

  Lemma inside_advances rule i v : inside rule i v -> 0 < height i v.
  Proof.
    intros [Past Before]. pose proof sin_positive.
    assert (cw (corner (2 * i - 1)) v - cw (corner (2 * i + 1)) v = 2 * sin angle * height i v).
    { unfold height, corner.
      rewrite minus_IZR, plus_IZR, Rmult_minus_distr_r, Rmult_plus_distr_r, Rmult_1_l.
      unfold heading. rewrite sin_minus, cos_minus, sin_plus, cos_plus. by_coordinates. }
    destruct rule; unfold past in *; nra.
  Qed.

  Lemma in_cone_inside rule i p q : in_cone k rule i p q <-> inside rule i (offset p q).
  Proof.
    unfold in_cone, inside, between, past, corner.
    replace (bisector k i - _) with (IZR (2 * i - 1) * angle)
      by (rewrite minus_IZR, mult_IZR; unfold bisector, angle, Rdiv; ring).
    replace (bisector k i + _) with (IZR (2 * i + 1) * angle)
      by (rewrite plus_IZR, mult_IZR; unfold bisector, angle, Rdiv; ring).
    change (aside ?a p q) with (cw (heading a) (offset p q)). destruct rule; lra.
  Qed.

  Lemma ahead_height i p q : ahead (bisector k i) p q = height i (offset p q).
  Proof.
    replace (bisector k i) with (IZR (2 * i) * angle); [reflexivity|].
    rewrite mult_IZR. unfold bisector, angle, Rdiv. ring.
  Qed.
End Sectors.
