(** The checker for lower bounds, from a fixed set or from a family in ε.

    Each vertex has a potential, in units of the distance between the first two. If no edge changes
    the potential by more than its length, then no path is shorter than the difference between its
    ends. The checker never builds the graph: it shows of each pair that it is harmless, or that it
    is no edge. It compares the lengths at ε = 0, which loses nothing in the limit. *)
From Theta5 Require Export Sites.

(** Every graph under either rule, or the one that a rule settles. *)
Inductive scope := Any | Settled (rule : ties).

(** (whole + factor·√radicand)/divisor, with the root as a number of the field. *)
Record constant := Constant { whole : Z; factor : Z; radicand : Z; divisor : Z; root : number }.

Definition meaning (c : constant) : R :=
  (IZR (whole c) + IZR (factor c) * sqrt (IZR (radicand c))) / IZR (divisor c).

Section Lower.
  Context {Order : order} {Field : field} (family : kind) (cones : Z).

  Definition as_number (c : constant) : number :=
    (of_Z (whole c) + of_Z (factor c) * root c) * fraction 1 (BigZ.of_Z (divisor c)).

  Definition check_root (c : constant) : bool :=
    is_nonneg (root c) &&& is_zero (root c * root c - of_Z (radicand c)).

  Lemma as_number_sound c : check_root c = true -> value (as_number c) = meaning c.
  Proof.
    unfold check_root, as_number, meaning. intros Root. interpret. rewrite real_1, real_of_Z.
    rewrite (sqrt_lem_1 _ (value (root c))) by nra. lra.
  Qed.

  Definition rise (p q : site) : number := potential q - potential p.

  (** [unit] is the squared distance between the first two sites, at ε = 0. *)
  Definition is_harmless (unit : number) (p q : site) : bool :=
    at_most (rise p q * rise p q * unit) (limit (squared_gap p q)).

  (** Different sites are different points, so that a point has one potential. *)
  Definition is_distinct (p q : site) : bool :=
    above (site_x p) (site_x q) ||| above (site_x q) (site_x p) ||| is_zero (rise p q) |||
    above (squared_gap p q) [].

  Definition check_scope (s : scope) (test : site -> site -> bool) (sites : list site) : bool :=
    match s with
    | Any => forallb (fun rule => check_edges family cones rule false test sites) [Paper; Cgal]
    | Settled rule => check_edges family cones rule true test sites
    end.

  Definition check_lower (s : scope) (c : constant) (sites : list site) : bool :=
    match sites with
    | u :: w :: _ =>
      let unit := limit (squared_gap u w) in
      (k =? 2 * cones)%Z &&& check_root c &&& is_positive (as_number c) &&& is_positive unit &&&
      at_most (as_number c) (rise u w) &&&
      forallb (fun p => forallb (is_distinct p) sites) sites &&&
      check_scope s (is_harmless unit) sites
    | _ => false
    end.

  Definition in_scope (s : scope) (V : list point) (E : point -> point -> Prop) : Prop :=
    match s with
    | Any => exists rule, is_graph family cones rule V E
    | Settled rule => E = settled family cones rule V
    end.

  Definition attains (s : scope) (t : R) (V : list point) : Prop :=
    match s with
    | Any => ratio_at_least family cones t V
    | Settled rule => settled_ratio_at_least family cones rule t V
    end.

  Definition is_stretched (s : scope) (t : R) (V : list point) (u w : point) : Prop :=
    u <> w /\ forall E l, in_scope s V E -> path E u w l -> t * distance u w <= l.

  Lemma stretched_attains s t u w others :
    is_stretched s t (u :: w :: others) u w -> attains s t (u :: w :: others).
  Proof. intros [Apart Long]. destruct s; exists u, w, others; simpl in Long; eauto 6. Qed.

  Lemma check_scope_sound s test sites : k = (2 * cones)%Z -> check_scope s test sites = true ->
    eventually (fun e => forall E a b, in_scope s (map (located e) sites) E -> E a b ->
      exists p q, In p sites /\ In q sites /\
        a = located e p /\ b = located e q /\ test p q = true).
  Proof.
    intros Twice Check. destruct s as [|rule].
    - apply (given (for_each _ _ (fun rule R =>
        check_edges_sound _ _ rule _ Twice _ _ (all_sound _ _ _ Check R)))), always.
      intros e Each E a b (rule & _ & Only) ((p & <- & P)%in_map_iff & i & Nearest)%Only.
      pose proof (proj1 Nearest) as (q & <- & Q)%in_map_iff. exists p, q. do 4 (split; [auto|]).
      apply (Each rule) with i; try assumption; [destruct rule; simpl; auto | now split].
    - apply (given (check_edges_sound _ _ _ _ Twice _ _ Check)), always.
      intros e Each E a b -> ((p & <- & P)%in_map_iff & i & Nearest & First).
      pose proof (proj1 Nearest) as (q & <- & Q)%in_map_iff. exists p, q. do 4 (split; [auto|]).
      apply (Each i); try assumption. split; auto.
  Qed.

  Lemma is_distinct_sound p q : is_distinct p q = true ->
    eventually (fun e => located e p = located e q -> value (rise p q) = 0).
  Proof.
    intros [[[Apart|Apart]%either | Level%is_zero_sound]%either | Apart]%either;
      [| |now apply always|]; apply (given (above_sound Apart)), always; intros e;
      [intros Less [= Same _]; lra ..|].
    rewrite at_squared_gap. change (distance ?p ?q) with (norm (offset p q)). intros Less Same.
    rewrite Same, offset_self, norm_origin in Less. simpl in Less. lra.
  Qed.

  (** A length can fall as ε grows, so the potentials count at a little less than their unit. *)
  Lemma is_harmless_sound unit worth p q : 0 < worth -> worth * worth < value unit ->
    eventually (fun e => is_harmless unit p q = true ->
      let span := distance (located e p) (located e q) in
      - span <= worth * value (rise p q) <= span).
  Proof.
    intros Positive Less. unfold is_harmless. generalize (rise p q). intros change.
    destruct (Req_dec (value change) 0) as [Zero | Differs].
    { apply always. intros e _. rewrite Zero.
      pose proof (distance_nonneg (located e p) (located e q)). simpl. lra. }
    assert (Room : 0 < value change * value change * (value unit - worth * worth))
      by (apply Rmult_lt_0_compat; nra).
    apply (given (at_near (squared_gap p q) _ Room)), always. intros e Near Harmless. interpret.
    rewrite (at_squared_gap e) in Near. pose proof (distance_nonneg (located e p) (located e q)).
    assert (Square : forall x span, 0 <= span -> x * x <= span * span -> - span <= x <= span)
      by (intros; nra).
    apply Square; lra.
  Qed.

  Lemma potential_bounds_paths (at_site : site -> point) (height : site -> R) sites
      (E : point -> point -> Prop) a b l :
    (forall p q, In p sites -> In q sites -> at_site p = at_site q -> height p = height q) ->
    (forall a b, E a b -> exists p q, In p sites /\ In q sites /\ a = at_site p /\ b = at_site q /\
      - distance a b <= height q - height p <= distance a b) ->
    path E a b l -> forall p q, In p sites -> In q sites -> a = at_site p -> b = at_site q ->
    height q - height p <= l.
  Proof.
    intros One Gentle. induction 1 as [a | a v b l Edge _ IH]; intros p q P Q -> End.
    - rewrite (One p q) by assumption. lra.
    - destruct Edge as [Edge%Gentle | Edge%Gentle];
        [destruct Edge as (p' & v' & P' & V & Same & -> & Harmless)
        |destruct Edge as (v' & p' & V & P' & -> & Same & Harmless); rewrite distance_back];
        specialize (IH v' q V Q eq_refl End); rewrite (One p p') by assumption; lra.
  Qed.

  Lemma check_lower_sound s c u w others t :
    let sites := u :: w :: others in
    check_lower s c sites = true -> t < meaning c ->
    eventually (fun e => is_stretched s t (map (located e) sites) (located e u) (located e w)).
  Proof.
    intros sites [[Ends Distinct]%andb_prop Edges]%andb_prop Below.
    apply andb_prop in Ends as [[Ends Unit%is_positive_sound]%andb_prop Rise%at_most_sound].
    apply andb_prop in Ends as [[Twice%Z.eqb_eq Root]%andb_prop Positive%is_positive_sound].
    rewrite (as_number_sound _ Root) in *. set (unit := limit (squared_gap u w)) in *.

    (* t is at most share²·c. One share is lost on the edges, and one on the pair. *)
    assert (exists share, 0 < share < 1 /\ t <= share * share * meaning c)
      as (share & Share & Enough).
    { pose (part := Rmax 0 (t / meaning c)).
      assert (Part : 0 <= part < 1 /\ t <= part * meaning c).
      { assert (t = t / meaning c * meaning c) by (field; lra).
        unfold part, Rmax. destruct Rle_dec; nra. }
      exists ((1 + part) / 2). split; [lra|].
      pose proof (Rmult_le_pos _ _ (Rle_0_sqr (1 - part)) (Rlt_le _ _ Positive)).
      unfold Rsqr in *. lra. }
    pose proof (sqrt_lt_R0 _ Unit) as Length. pose proof (sqrt_sqrt _ (Rlt_le _ _ Unit)) as Square.
    pose (worth := share * sqrt (value unit)).
    assert (Worth : 0 < worth) by (unfold worth; nra).
    assert (Lost : worth * worth = share * share * value unit)
      by (rewrite <- Square at 1; unfold worth; ring).
    assert (Part : 0 < share * share < 1) by nra.
    assert (Less : worth * worth < value unit) by (clear - Lost Part Unit; nra).

    apply (given (check_scope_sound _ _ _ Twice Edges)).
    apply (given (for_each sites _ (fun p P => for_each sites _ (fun q Q =>
      is_distinct_sound p q (all_sound _ _ _ (all_sound _ _ _ Distinct P) Q))))).
    apply (given (for_each sites _ (fun p _ => for_each sites _ (fun q _ =>
      is_harmless_sound unit worth p q Worth Less)))).
    apply (given (at_near (squared_gap u w) _ (Rgt_minus _ _ Less))), always.
    intros e Near Harmless One Tested. rewrite <- value_limit, at_squared_gap in Near.
    fold unit in Near. pose proof (distance_nonneg (located e u) (located e w)) as Nonneg. split.
    { intros Same. change (distance ?p ?q) with (norm (offset p q)) in Near.
      rewrite Same, offset_self, norm_origin in Near. nra. }

    intros E l Graph Path.
    assert (Long : worth * value (potential w) - worth * value (potential u) <= l).
    { apply (potential_bounds_paths (located e) (fun p => worth * value (potential p))
               sites E _ _ _)
        with (3 := Path); simpl In; auto.
      - intros p q P Q Same%(One p P q Q). unfold rise in Same. rewrite value_minus in Same. nra.
      - intros a b (p & q & P & Q & -> & -> & Gentle%(Harmless p P q Q))%(Tested _ _ _ Graph).
        exists p, q. do 4 (split; [auto|]). unfold rise in Gentle. rewrite value_minus in Gentle.
        cbv zeta in Gentle. lra. }
    unfold rise in Rise. rewrite value_minus in Rise.
    set (span := distance _ _) in *.
    assert (Short : share * span <= sqrt (value unit)).
    { apply by_squares; [lra|]. rewrite Square.
      pose proof (Rmult_le_pos _ _ (Rle_0_sqr (1 - share * share)) (Rlt_le _ _ Unit)).
      assert (Bound : span * span < (2 - share * share) * value unit) by lra.
      apply (Rmult_lt_compat_l _ _ _ (proj1 Part)) in Bound. unfold Rsqr in *. lra. }
    apply (Rmult_le_compat_l (share * meaning c)) in Short; [|clear - Share Positive; nra].
    apply (Rmult_le_compat_l worth) in Rise; [|lra].
    apply (Rmult_le_compat_r _ _ _ Nonneg) in Enough. unfold worth in *. lra.
  Qed.

  Theorem bound_of_family s c sites x : x = meaning c -> check_lower s c sites = true ->
    forall t, t < x -> exists V, attains s t V.
  Proof.
    destruct sites as [|u [|w others]]; try discriminate. intros -> Check t Below.
    destruct (at_some _ (check_lower_sound _ _ _ _ _ _ Check Below)) as [e Stretched].
    eexists. apply stretched_attains, Stretched.
  Qed.

  Definition is_fixed (p : site) : bool :=
    match site_x p, site_y p with [_], [_] => true | _, _ => false end.

  Lemma is_fixed_sound e p : is_fixed p = true -> located e p = located 0 p.
  Proof.
    unfold is_fixed, located.
    destruct (site_x p) as [|x []], (site_y p) as [|y []]; try discriminate.
    intros _. simpl. f_equal; ring.
  Qed.

  Theorem bound_of_set s c sites x : x = meaning c ->
    (forallb is_fixed sites &&& check_lower s c sites) = true ->
    attains s x (map (located 0) sites).
  Proof.
    intros -> [Fixed Check]%andb_prop. destruct sites as [|u [|w others]]; try discriminate.
    assert (Each : forall t, t < meaning c ->
      is_stretched s t (map (located 0) (u :: w :: others)) (located 0 u) (located 0 w)).
    { intros t Below.
      destruct (at_some _ (check_lower_sound _ _ _ _ _ _ Check Below)) as [e Stretched].
      pose proof (fun p P => is_fixed_sound e p (all_sound _ _ _ Fixed P)) as Stays.
      rewrite (map_ext_in _ _ _ Stays), !Stays in Stretched; simpl; auto. }
    apply stretched_attains. split; [apply (Each (meaning c - 1)); lra|]. intros E l Graph Path.
    set (span := distance _ _). apply Rnot_lt_le. intros Short.
    assert (Nonneg : 0 <= span) by apply distance_nonneg.
    pose (slack := (meaning c * span - l) / (span + 1)).
    assert (Slack : slack * (span + 1) = meaning c * span - l) by (unfold slack; field; lra).
    assert (Positive : 0 < slack) by nra.
    pose proof (proj2 (Each (meaning c - slack) ltac:(lra)) E l Graph Path) as Long.
    fold span in Long. lra.
  Qed.
End Lower.
