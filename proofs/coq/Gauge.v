(** The gauge Φ, which has a given level at the end of each ray and is linear on each slice. *)
From Theta5 Require Export Motion.

Class gauge {Order : order} := {
  level : Z -> R;
  level_mod : forall r, level (r mod whole) = level r;
  level_nonneg : forall r, 0 <= level r;
}.

Section Gauge.
  Context {Order : order} {Gauge : gauge}.

  Definition Phi (rule : ties) (v : point) : R :=
    match is_origin v with
    | left _ => 0
    | right differs =>
      let r := proj1_sig (find_slice rule v differs) in
      (cw (ray r) v * level (r + 1) - cw (ray (r + 1)) v * level r) / cw (ray r) (ray (r + 1))
    end.

  Lemma Phi_origin rule : Phi rule origin = 0.
  Proof. unfold Phi. destruct is_origin; [reflexivity | contradiction]. Qed.

  Lemma Phi_blend rule r a b :
    weights rule a b -> Phi rule (blend r a b) = a * level r + b * level (r + 1).
  Proof.
    intros Weights. assert (Slice : slice rule r (blend r a b)) by (exists a, b; auto).
    unfold Phi. destruct is_origin as [Zero|]; [destruct (slice_not_origin _ _ _ Slice Zero)|].
    destruct find_slice as [r' Found]. cbn [proj1_sig].
    pose proof (slice_unique _ _ _ _ Slice Found) as Same.
    rewrite (blend_congruent r r' a b Same), <- (level_mod r), <- (level_mod (r + 1)).
    rewrite <- Zplus_mod_idemp_l, Same, Zplus_mod_idemp_l, !level_mod.
    unfold blend. rewrite !cw_mix, !cw_self, (cw_swap (ray (r' + 1))).
    pose proof (slice_is_open r'). field. lra.
  Qed.

  Lemma Phi_nonneg rule v : 0 <= Phi rule v.
  Proof.
    destruct (within_circle rule v) as [-> | (r & _ & a & b & Weights & ->)];
      [rewrite Phi_origin; lra|].
    rewrite Phi_blend by assumption. apply weights_nonneg in Weights.
    pose proof (level_nonneg r). pose proof (level_nonneg (r + 1)). nra.
  Qed.

  Lemma Phi_moved m rule r a b : weights rule a b ->
    Phi (moved_rule m rule) (moved_point m (blend r a b)) =
      a * level (moved_ray m r) + b * level (moved_ray m (r + 1)).
  Proof.
    intros Weights. rewrite blend_moved. unfold moved_rule, moved_slice, moved_ray, signed.
    destruct is_mirrored; rewrite Phi_blend by auto using weights_other.
    - replace (- (r + 1) + 72 * turn m + 1)%Z with (- r + 72 * turn m)%Z by ring. ring.
    - rewrite (Z.add_shuffle0 r 1). reflexivity.
  Qed.
End Gauge.
