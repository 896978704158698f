(** The checker for upper bounds, and the theorem that it is sound. *)
From Theta5 Require Export Rules Symmetry Ratio.

Record certificate := Certificate {
  level_list : list number; (** Φ at the end of each ray. *)
  length_list : list chord;
  ceiling_list : list chord;
  floor_list : list chord;
  wedge : sector;
  depth : nat;
  root : step;
}.

Section Upper.
  Context {Order : order} {Field : field} (family : kind) (C : certificate).

  Definition levels (r : Z) : number := nth (Z.to_nat (r mod whole)) (level_list C) zero.

  Definition keeps_levels (image : Z -> Z) : bool :=
    forallb (fun r => is_zero (levels (image r) - levels r)) (range 0 whole).

  (** The wedge and its images, under those of the three symmetries that keep Φ. *)
  Definition is_reached : Z -> bool :=
    spread (keeps_levels (fun r => r + 72)%Z) (fun r => r + 72)%Z (Z.to_nat k) (
    spread (keeps_levels Z.opp) (fun r => - (r + 1))%Z 1 (
    spread (keeps_levels (fun r => r + half)%Z) (fun r => r + half)%Z 1 (
    holds_slice (wedge C)))).

  Definition check_gauge : bool :=
    let T := Tables ray_table (length_list C) (ceiling_list C) (floor_list C) in
    forallb (fun r => is_nonneg (levels r)) (range 0 whole) &&&
    check_tables levels T &&&
    forallb is_reached (range 0 whole) &&&
    closes family T (depth C) [Within 0%nat 1%nat (wedge C); Apart 0%nat 1%nat] (root C).

  Definition check_square (square : number) : bool := check_ratio levels ray_table square.

  Lemma levels_mod r : levels (r mod whole) = levels r.
  Proof. unfold levels. rewrite Zmod_mod. reflexivity. Qed.

  Lemma all_rays test r : forallb test (range 0 whole) = true -> test (r mod whole)%Z = true.
  Proof. intros All. apply (all_in_range _ _ _ All), mod_whole. Qed.

  Lemma keeps_levels_sound image :
    (forall r, image (r mod whole) mod whole = image r mod whole)%Z ->
    keeps_levels image = true -> forall r, value (levels (image r)) = value (levels r).
  Proof.
    intros Periodic All r. apply (all_rays _ r) in All. interpret.
    rewrite <- (levels_mod (image _)), Periodic, !levels_mod in All. lra.
  Qed.

  Theorem upper_bound_by_square square :
    check_gauge = true -> check_square square = true ->
      ratio_at_most family k (sqrt (value square)).
  Proof.
    intros [[[Nonneg Chords]%andb_prop Reached]%andb_prop Closes]%andb_prop Ratio.
    unshelve epose (Gauge := Build_gauge _ (fun r => value (levels r)) _ _).
    { intros r. cbv beta. rewrite levels_mod. reflexivity. }
    { intros r. cbv beta. rewrite <- levels_mod. apply is_nonneg_sound, (all_rays _ r Nonneg). }
    apply (check_ratio_sound levels ray_table (Gauge := Gauge)); auto using ray_table_sound.
    apply (check_tables_sound _ _ (Gauge := Gauge)) in Chords;
      [|reflexivity | apply ray_table_sound].
    apply induction_on_Phi. intros r In_range%(all_in_range _ _ _ Reached). revert r In_range.
    apply spread_sound; [|apply spread_sound; [|apply spread_sound]].
    - intros Keeps r. apply settled_by_rotation. revert Keeps. apply keeps_levels_sound.
      intros. apply Zplus_mod_idemp_l.
    - intros Keeps r. apply settled_by_reflection. revert Keeps. apply keeps_levels_sound.
      intros s. apply (Zminus_mod_idemp_r 0 s).
    - intros Keeps r. apply settled_by_exchange. revert Keeps. apply keeps_levels_sound.
      intros. apply Zplus_mod_idemp_l.
    - intros r In_wedge G u w Has_nearest U W Slice Closer.
      apply (closes_sound _ _ _ _ _ Chords Has_nearest Closer _ _ _ Closes).
      exists (fun n => match n with O => u | _ => w end).
      split; [repeat split; intros []; assumption|].
      repeat apply Forall_cons; [eapply holds_slice_sound | eapply slice_not_origin | constructor];
        eassumption.
  Qed.

  Corollary upper_bound_by_decimal (t : Q) :
    check_gauge = true -> is_nonneg (of_Q t) &&& check_square (of_Q t * of_Q t) = true ->
    ratio_at_most family k (Q2R t).
  Proof.
    intros Checked [Nonneg Ratio%(upper_bound_by_square _ Checked)]%andb_prop. interpret.
    rewrite sqrt_square in Ratio; assumption.
  Qed.
End Upper.
