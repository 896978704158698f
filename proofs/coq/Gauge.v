(** The gauge Φ, which has a given level at the end of each ray and is linear on each slice. *)
From Theta5 Require Export Scene.

Class gauge {Order : order} := {
  level : Z -> R;
  level_mod : forall r, level (r mod whole) = level r;
  level_nonneg : forall r, 0 <= level r;
}.

Section Gauge.
  Context {Order : order} {Gauge : gauge} (family : kind).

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

  Definition cost (G : view) (p q : point) : R := Phi (rule G) (gap G p q).

  (** The claim, for one pair: d(p, q) ≤ Φ(q − p). *)
  Definition joined (G : view) (p q : point) : Prop := reach (edges G) p q (cost G p q).

  (** The inductive hypothesis. *)
  Definition closer_are_joined (G : view) (u w : point) : Prop :=
    forall p q, In p (vertices G) -> In q (vertices G) -> cost G p q < cost G u w -> joined G p q.

  (** The inductive step, for pairs whose direction is in slice r. *)
  Definition settled (r : Z) : Prop :=
    forall G u w, has_nearest family G -> In u (vertices G) -> In w (vertices G) ->
    slice (rule G) r (gap G u w) -> closer_are_joined G u w -> joined G u w.

  (** The conclusion of the induction. *)
  Definition gauge_bounds_distance : Prop :=
    forall rule V E, is_graph family k rule V E ->
    forall u w, In u V -> In w V -> reach E u w (Phi rule (offset u w)).

  Theorem induction_on_Phi :
    (forall r, (0 <= r < 0 + whole)%Z -> settled r) -> gauge_bounds_distance.
  Proof.
    intros Settled rule V E Graph%graph_has_nearest. set (G := View V E rule _) in Graph.
    enough (All : forall pair, In pair (list_prod V V) -> joined G (fst pair) (snd pair)).
    { intros u w U W. apply (All (u, w)), in_prod; assumption. }
    apply (finite_induction _ (fun pair => cost G (fst pair) (snd pair))).
    intros [u w] [U W]%in_prod_iff IH. cbn [fst snd] in *.
    destruct (within_circle rule (offset u w)) as [<-%offset_origin | (r & Bounds & Slice)].
    - apply reach_stay, Phi_nonneg.
    - apply (Settled r Bounds); try assumption. intros p q P Q.
      apply (IH (p, q)), in_prod; assumption.
  Qed.
End Gauge.
