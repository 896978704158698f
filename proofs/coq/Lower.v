(** The checker for lower bounds.

    Each vertex has a potential. If no edge changes the potential by more than its length, then no
    path is shorter than the difference between its ends. The checker never builds the graph: it
    shows of each pair that it is harmless, or that it is no edge under any tie rule. *)
From Theta5 Require Export Plane Number.

(** Coordinates and potential, in units of one over the set's denominator. *)
Record site := Site { site_x : bigZ; site_y : bigZ; potential : bigZ }.

Definition located (unit : bigZ) (s : site) : point :=
  (real (site_x s) / real unit, real (site_y s) / real unit).

Definition site_dx (p q : site) : bigZ := site_x q + - site_x p.
Definition site_dy (p q : site) : bigZ := site_y q + - site_y p.
Definition rise (p q : site) : bigZ := potential q + - potential p.
Definition squared_gap (p q : site) : bigZ := site_dx p q * site_dx p q + site_dy p q * site_dy p q.

Definition is_harmless (p q : site) : bool :=
  negb (above_zero (rise p q * rise p q + - squared_gap p q)).

(** Different sites are different points, so that a point has one potential. *)
Definition is_distinct (p q : site) : bool := above_zero (squared_gap p q) ||| (rise p q =? 0)%bigZ.

Section Lower.
  (** The field is that of twice the number of cones, which holds their sines. *)
  Context {Order : order} {Field : field} (family : kind) (cones : Z).

  (** The sine and cosine of n half cones, for n from −1 to 2·cones. *)
  Definition direction (n : Z) : number * number :=
    (cosine (Z.abs_nat (cones - 2 * n)), cosine (Z.abs_nat (2 * n))).

  Definition weigh (a : bigZ) (x : number) (b : bigZ) (y : number) : number :=
    fraction a 1 * x + fraction b 1 * y.

  Definition site_ahead (d : number * number) (p q : site) :=
    weigh (site_dx p q) (fst d) (site_dy p q) (snd d).
  Definition site_aside (d : number * number) (p q : site) :=
    weigh (site_dx p q) (snd d) (site_dy p q) (- fst d).

  Definition is_nearer (middle : number * number) (p v q : site) : bool :=
    match family with
    | Theta => is_positive (site_ahead middle v q)
    | Yao => above_zero (squared_gap p q + - squared_gap p v)
    end.

  (** At most one of the sites, and the nearest if the tests are complete. *)
  Fixpoint best (is_better : site -> site -> bool) (sites : list site) : list site :=
    match sites with
    | [] => []
    | v :: sites => match best is_better sites with
                    | [] => [v]
                    | q :: _ => [if is_better v q then v else q]
                    end
    end.

  Definition check_cone (sites : list site) (i : Z) : bool :=
    let left := direction (2 * i - 1) in
    let middle := direction (2 * i) in
    let right := direction (2 * i + 1) in
    forallb (fun p =>
      let is_inside v :=
        is_positive (site_aside left p v) &&& is_positive (- site_aside right p v) in
      let is_outside q :=
        is_positive (- site_aside left p q) ||| is_positive (site_aside right p q) in
      let blockers := best (is_nearer middle p) (filter is_inside sites) in
      forallb (fun q => is_harmless p q ||| is_outside q |||
        any (fun v => is_nearer middle p v q) blockers) sites)
      sites.

  Definition check_lower (t : Q) (unit : bigZ) (sites : list site) : bool :=
    match sites with
    | u :: w :: _ =>
      (k =? 2 * cones)%Z &&& above_zero unit &&&
      above_zero (squared_gap u w) &&& above_zero (rise u w) &&&
      at_most (of_Q t * of_Q t * fraction (squared_gap u w) 1)
              (fraction (rise u w * rise u w) 1) &&&
      forallb (fun p => forallb (is_distinct p) sites) sites &&&
      forallb (check_cone sites) (range 0 cones)
    | _ => false
    end.

  Lemma best_listed is_better sites v : In v (best is_better sites) -> In v sites.
  Proof.
    induction sites as [|a sites IH]; [auto|]. simpl.
    destruct (best is_better sites); [|destruct is_better]; simpl in *; tauto.
  Qed.

  Section Soundness.
    Variables (unit : bigZ) (sites : list site).
    Hypothesis Twice : k = (2 * cones)%Z.
    Hypothesis Unit : 0 < real unit.

    Let at_ := located unit.

    Lemma cones_positive : (0 < cones)%Z.
    Proof. pose proof at_least_three. lia. Qed.

    Definition points_at (a : R) (d : number * number) :=
      value (fst d) = sin a /\ value (snd d) = cos a.

    Lemma direction_sound n a : a = IZR n * (PI / IZR cones) -> points_at a (direction n).
    Proof.
      assert (Even : forall m, value (cosine (Z.abs_nat m)) = cos (IZR m * angle)).
      { intros m. rewrite value_cosine, INR_IZR_INZ, Zabs2Nat.id_abs.
        destruct (Z.abs_eq_or_opp m) as [-> | ->]; [reflexivity|].
        rewrite opp_IZR, Ropp_mult_distr_l_reverse. apply cos_neg. }
      intros ->. pose proof (IZR_lt _ _ cones_positive). unfold points_at, direction. cbn [fst snd].
      rewrite !Even, <- cos_shift. unfold angle. rewrite Twice, minus_IZR, !mult_IZR.
      split; f_equal; field; lra.
    Qed.

    Ltac by_sites :=
      unfold at_, located, site_ahead, site_aside, weigh, squared_gap, site_dx, site_dy, ahead,
        aside;
      coordinates; autorewrite with values reals.

    Lemma site_ahead_sound a d p q :
      points_at a d -> value (site_ahead d p q) = real unit * ahead a (at_ p) (at_ q).
    Proof. intros [Sin Cos]. by_sites. rewrite Sin, Cos. field. lra. Qed.

    Lemma site_aside_sound a d p q :
      points_at a d -> value (site_aside d p q) = real unit * aside a (at_ p) (at_ q).
    Proof. intros [Sin Cos]. by_sites. rewrite Sin, Cos. field. lra. Qed.

    Let span p q := real unit * distance (at_ p) (at_ q).

    Lemma span_sound p q : 0 <= span p q /\ real (squared_gap p q) = span p q * span p q.
    Proof.
      unfold span. change (distance ?p ?q) with (norm (offset p q)).
      pose proof (norm_nonneg (offset (at_ p) (at_ q))). split; [nra|].
      transitivity (real unit * real unit *
        (norm (offset (at_ p) (at_ q)) * norm (offset (at_ p) (at_ q)))); [|ring].
      rewrite norm_squared. by_sites. field. lra.
    Qed.

    Lemma is_nearer_sound i d p v q :
      points_at (bisector cones i) d -> is_nearer d p v q = true ->
      how_far family cones i (at_ p) (at_ v) < how_far family cones i (at_ p) (at_ q).
    Proof.
      intros Middle. unfold is_nearer, how_far. destruct family.
      - intros Positive%is_positive_sound. rewrite (site_ahead_sound _ _ _ _ Middle) in Positive.
        apply (Rmult_lt_reg_l _ _ _ Unit). unfold ahead, dx, dy in *. lra.
      - intros Positive%above_zero_sound. rewrite real_add, real_opp in Positive.
        apply (Rmult_lt_reg_l _ _ _ Unit). change (span p v < span p q).
        destruct (span_sound p v), (span_sound p q). nra.
    Qed.

    Lemma check_cone_sound rule i p q :
      check_cone sites i = true -> In p sites -> In q sites ->
      nearest family cones rule (map at_ sites) i (at_ p) (at_ q) -> is_harmless p q = true.
    Proof.
      intros Check P Q (_ & Inside & Least).
      assert (Left : points_at (bisector cones i - PI / IZR cones) (direction (2 * i - 1)))
        by (apply direction_sound; rewrite minus_IZR, mult_IZR; unfold bisector; lra).
      assert (Middle : points_at (bisector cones i) (direction (2 * i)))
        by (apply direction_sound; rewrite mult_IZR; unfold bisector; lra).
      assert (Right : points_at (bisector cones i + PI / IZR cones) (direction (2 * i + 1)))
        by (apply direction_sound; rewrite plus_IZR, mult_IZR; unfold bisector; lra).
      apply (all_sound _ _ _ Check) in P. apply (all_sound _ _ _ P) in Q. clear Check P.
      apply either in Q as [[|Outside%either]%either | Blocked]; [assumption | exfalso ..].
      - unfold in_cone in Inside.
        destruct Outside as [Outside%is_positive_sound | Outside%is_positive_sound];
          rewrite ?value_neg, ?(site_aside_sound _ _ _ _ Left), ?(site_aside_sound _ _ _ _ Right)
            in Outside;
          destruct rule; nra.
      - apply any_sound in Blocked as (v & [V Strictly]%best_listed%filter_In & Nearer).
        apply andb_prop in Strictly as [Of_left%is_positive_sound Of_right%is_positive_sound].
        rewrite (site_aside_sound _ _ _ _ Left) in Of_left.
        rewrite value_neg, (site_aside_sound _ _ _ _ Right) in Of_right.
        apply (is_nearer_sound _ _ _ _ _ Middle), Rlt_not_le in Nearer.
        apply Nearer, Least; [apply in_map, V|]. unfold in_cone. destruct rule; nra.
    Qed.

    Lemma nearest_mod rule V i p v :
      nearest family cones rule V i p v -> nearest family cones rule V (i mod cones) p v.
    Proof.
      pose proof cones_positive as Positive.
      assert (Turns :
        forall n a, sin (a + IZR n * (2 * PI)) = sin a /\ cos (a + IZR n * (2 * PI)) = cos a).
      { intros n a. assert (Zero : sin (IZR n * PI) = 0) by (apply sin_eq_0_1; eauto).
        replace (IZR n * (2 * PI)) with (2 * (IZR n * PI)) by ring.
        rewrite sin_plus, cos_plus, sin_2a, cos_2a_sin, Zero. lra. }
      assert (Same :
        bisector cones (i mod cones) = bisector cones i + IZR (- (i / cones)) * (2 * PI)).
      { unfold bisector. rewrite Z.mod_eq, minus_IZR, mult_IZR, opp_IZR by lia.
        apply IZR_lt in Positive. field. lra. }
      unfold nearest, in_cone, how_far, ahead, aside, Rminus. rewrite Same.
      rewrite !(Rplus_comm (bisector cones i + _)), <- !Rplus_assoc.
      rewrite !(proj1 (Turns _ _)), !(proj2 (Turns _ _)), !(Rplus_comm _ (bisector cones i)). auto.
    Qed.

    Hypothesis Distinct : forallb (fun p => forallb (is_distinct p) sites) sites = true.
    Hypothesis Cones : forallb (check_cone sites) (range 0 cones) = true.

    Lemma edge_is_harmless rule E a b : is_graph family cones rule (map at_ sites) E -> E a b ->
      exists p q, In p sites /\ In q sites /\ a = at_ p /\ b = at_ q /\
        - span p q <= real (potential q) - real (potential p) <= span p q.
    Proof.
      intros [_ Only] ((p & <- & P)%in_map_iff & i & Nearest%nearest_mod)%Only.
      pose proof (proj1 Nearest) as (q & <- & Q)%in_map_iff. exists p, q. do 4 (split; [auto|]).
      apply check_cone_sound, negb_true_iff in Nearest; try assumption.
      - pose proof (above_zero_spec (rise p q * rise p q + - squared_gap p q)) as Harmless.
        rewrite Nearest, real_add, real_mul, real_opp in Harmless. destruct (span_sound p q).
        unfold rise in Harmless. rewrite real_add, real_opp in Harmless. nra.
      - apply (all_in_range _ _ _ Cones), Z.mod_pos_bound, cones_positive.
    Qed.

    Lemma one_potential p q :
      In p sites -> In q sites -> at_ p = at_ q -> real (potential p) = real (potential q).
    Proof.
      intros P%(all_sound _ _ _ Distinct) Q%(all_sound _ _ _ P) Same.
      apply either in Q as [Apart%above_zero_sound | Level].
      - destruct (span_sound p q) as [_ Gap]. unfold span in Gap.
        change (distance ?p ?q) with (norm (offset p q)) in Gap.
        rewrite Same, offset_self, norm_origin in Gap. lra.
      - pose proof (real_eqb (rise p q) 0) as Zero. rewrite Level in Zero.
        unfold rise in Zero. autorewrite with reals in Zero. lra.
    Qed.

    Lemma potential_bounds_paths rule E a b l :
      is_graph family cones rule (map at_ sites) E -> path E a b l ->
      forall p q, In p sites -> In q sites -> a = at_ p -> b = at_ q ->
      real (potential q) - real (potential p) <= real unit * l.
    Proof.
      intros Graph. induction 1 as [a | a v b l Edge _ IH]; intros p q P Q -> End.
      - rewrite (one_potential p q) by assumption. lra.
      - destruct Edge as [Edge|Edge]; apply (edge_is_harmless _ _ _ _ Graph) in Edge;
          [destruct Edge as (p' & v' & P' & V & Same & -> & Harmless)
          |destruct Edge as (v' & p' & V & P' & -> & Same & Harmless); rewrite distance_back];
          specialize (IH v' q V Q eq_refl End); rewrite (one_potential p p'), Same by assumption;
          unfold span in Harmless; lra.
    Qed.
  End Soundness.

  Theorem lower_bound_by_potentials t unit sites :
    check_lower t unit sites = true ->
      ratio_at_least family cones (Q2R t) (map (located unit) sites).
  Proof.
    destruct sites as [|u [|w others]]; try discriminate.
    intros [[Ends Distinct]%andb_prop Cones]%andb_prop.
    apply andb_prop in Ends as [[Ends Rise%above_zero_sound]%andb_prop Ratio%at_most_sound].
    apply andb_prop
      in Ends as [[Twice%Z.eqb_eq Unit%above_zero_sound]%andb_prop Apart%above_zero_sound].
    destruct (span_sound unit Unit u w) as [Nonneg Gap]. autorewrite with values in Ratio.
    rewrite real_mul, real_1, Gap in Ratio.
    exists (located unit u), (located unit w), (map (located unit) others). repeat split.
    - intros Same. change (distance ?p ?q) with (norm (offset p q)) in Gap.
      rewrite Same, offset_self, norm_origin in Gap. lra.
    - intros rule E l Graph Path.
      apply (Rmult_le_reg_l _ _ _ Unit), Rle_trans with (real (rise u w)).
      + apply by_squares; lra.
      + unfold rise. rewrite real_add, real_opp.
        eapply potential_bounds_paths; try eassumption; simpl; auto.
  Qed.
End Lower.
