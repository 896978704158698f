(** The inequalities that hold in a branch, and the rule that adds them up to 0 > 0. *)
From Theta5 Require Export Paths.

(** As in docs/certificate.md. Outcomes and excesses are numbered from the oldest. *)
Inductive fact :=
| Ne (p q : name)
| Lo (p q : name)
| Hi (p q : name)
| Along (p q : name) (i : Z)
| Outcome (n : nat)
| Far (n : nat) (tangent : duo)
| Path (legs : list leg).

Inductive term := Term (multiplier : number) (cited : fact).

Definition oldest (test : knowledge -> bool) (s : state) (n : nat) : option knowledge :=
  nth_error (rev (filter test s)) n.

Lemma oldest_listed test s n known : oldest test s n = Some known -> In known s.
Proof. intros Listed%nth_error_In%in_rev%filter_In. apply Listed. Qed.

Section Facts.
  Context {Order : order} {Field : field} (T : tables) (s : state).

  Definition from_above (x : size) : option form :=
    match x with
    | Linear l => Some l
    | Length a p q =>
      require is_nonneg a;
      let? f := chord_over (lengths T) (sector_of s p q) in Some [Part p q (scaled a f)]
    end.

  Definition from_below (tangent : duo) (x : size) : option form :=
    match x with
    | Linear l => Some l
    | Length a p q => require is_nonneg a &&& is_tangent tangent; Some [Part p q (scaled a tangent)]
    end.

  Definition is_ahead (p q : name) (i : Z) : bool :=
    any (fun known => match known with
                      | Ahead a b j => same_pair p q a b &&& (i =? j)%Z
                      | _ => false
                      end) s.

  Definition says (cited : fact) : option inequality :=
    match cited with
    | Ne p q =>
      require differ s p q;
      let? f := chord_over (lengths T) (sector_of s p q) in Some (Inequality true [Part p q f])
    | Lo p q =>
      let t := sector_of s p q in
      require (width t <=? half)%Z;
      Some (Inequality false [Part p q (clockwise (rays T (start t)))])
    | Hi p q =>
      let t := sector_of s p q in
      require (width t <=? half)%Z;
      Some (Inequality false [Part p q (negated (clockwise (rays T (start t + width t))))])
    | Along p q i =>
      require is_ahead p q i;
      Some (Inequality false [Part p q (dot_with (rays T (36 * (2 * i))))])
    | Outcome n =>
      match oldest (fun known => match known with Sign _ => true | _ => false end) s n with
      | Some (Sign outcome) => Some outcome
      | _ => None
      end
    | Far n tangent =>
      match oldest (fun known => match known with Excess _ _ _ => true | _ => false end) s n with
      | Some (Excess strict more less) =>
        let? larger := from_above more in
        let? smaller := from_below tangent less in
        Some (Inequality strict (larger ++ negated_form smaller))
      | _ => None
      end
    | Path legs => too_long T s legs
    end.

  Fixpoint add_up (terms : list term) : option inequality :=
    match terms with
    | [] => Some (Inequality false [])
    | Term a cited :: terms =>
      require is_nonneg a;
      let? this := says cited in
      let? rest := add_up terms in
      Some (Inequality (is_strict rest ||| (is_strict this &&& is_positive a))
                       (scaled_form a (form_of this) ++ form_of rest))
    end.

  Definition refutes (terms : list term) : bool :=
    match add_up terms with Some sum => is_strict sum &&& cancels (form_of sum) | None => false end.

  Context {Gauge : gauge} (family : kind) (G : view) (vertex : name -> point).
  Hypothesis Tables : are_sound T.
  Hypothesis Holds : Forall (means family G vertex) s.
  Hypothesis Named : forall n, In (vertex n) (vertices G).
  Hypothesis Closer : closer_are_joined G (vertex 0%nat) (vertex 1%nat).

  Let Sector_of := sector_of_sound _ _ _ _ Holds.

  Lemma from_above_sound x l :
    from_above x = Some l -> measure G vertex x <= total (position G vertex) l.
  Proof.
    destruct x as [m|a p q]; cbn [from_above measure]; [intros [= <-]; lra|].
    destruct is_nonneg eqn:Nonneg; [interpret | discriminate].
    destruct chord_over as [f|] eqn:Chord; [intros [= <-] | discriminate].
    pose proof (lengths_sound _ Tables _ _ _ _ Chord (Sector_of p q)).
    cbn [total]. rewrite dot_scaled. unfold vector in *. nra.
  Qed.

  Lemma from_below_sound tangent x l :
    from_below tangent x = Some l -> total (position G vertex) l <= measure G vertex x.
  Proof.
    destruct x as [m|a p q]; cbn [from_below measure]; [intros [= <-]; lra|].
    intros Found. passed Found Checks. injection Found as <-.
    apply andb_prop
      in Checks as [Nonneg%is_nonneg_sound Tangent%(is_tangent_sound _ (vector G vertex p q))].
    cbn [total]. rewrite dot_scaled. unfold vector in *. nra.
  Qed.

  Lemma says_sound cited i :
    says cited = Some i -> satisfied G vertex i \/ joined G (vertex 0%nat) (vertex 1%nat).
  Proof.
    pose proof (Rinv_0_lt_compat _ sin_positive).
    destruct cited as [p q|p q|p q|p q j|n|n tangent|legs]; cbn [says]; intros Says;
      [left .. | eapply too_long_sound; eassumption]; unfold satisfied.
    - destruct differ eqn:Differ; [|discriminate].
      destruct chord_over as [f|] eqn:Chord; [injection Says as <- | discriminate].
      apply (differ_sound _ _ _ _ Holds), norm_positive in Differ.
      pose proof (lengths_sound _ Tables _ _ _ _ Chord (Sector_of p q)).
      cbn [above is_strict form_of total]. unfold vector in *. lra.
    - destruct (Z.leb_spec (width (sector_of s p q)) half) as [Convex|];
        [injection Says as <- | discriminate].
      destruct (within_sides _ _ _ Convex (Sector_of p q)). cbn [above is_strict form_of total].
      rewrite dot_clockwise, (rays_sound _ Tables). unfold vector, Rdiv in *. nra.
    - destruct (Z.leb_spec (width (sector_of s p q)) half) as [Convex|];
        [injection Says as <- | discriminate].
      destruct (within_sides _ _ _ Convex (Sector_of p q)). cbn [above is_strict form_of total].
      rewrite dot_negated, dot_clockwise, (rays_sound _ Tables). unfold vector, Rdiv in *. nra.
    - passed Says Known. remember (36 * (2 * j))%Z as r. injection Says as <-.
      apply any_sound in Known as ([] & Means%(recall _ _ _ _ Holds) & Same); try discriminate.
      apply andb_prop in Same as [[<- <-]%same_pair_sound <-%Z.eqb_eq].
      cbn [above is_strict form_of total]. subst r.
      rewrite dot_with_vector, (rays_sound _ Tables), ray_corner.
      cbn [means] in Means. unfold height, vector, dot in *. lra.
    - destruct oldest as [[]|] eqn:Known; try discriminate. injection Says as <-.
      apply oldest_listed, (recall _ _ _ _ Holds) in Known. exact Known.
    - destruct oldest as [[]|] eqn:Known; try discriminate.
      apply oldest_listed, (recall _ _ _ _ Holds) in Known.
      destruct from_above eqn:Larger; [apply from_above_sound in Larger | discriminate].
      destruct from_below eqn:Smaller; [apply from_below_sound in Smaller | discriminate].
      injection Says as <-. cbn [is_strict form_of means] in *. rewrite total_app, total_negated.
      destruct strict; unfold above in *; lra.
  Qed.

  Lemma add_up_sound terms : forall sum,
    add_up terms = Some sum -> satisfied G vertex sum \/ joined G (vertex 0%nat) (vertex 1%nat).
  Proof.
    induction terms as [|[a cited] terms IH]; cbn [add_up]; intros sum.
    - intros [= <-]. left. apply Rle_refl.
    - destruct is_nonneg eqn:Nonneg; [|discriminate].
      destruct says as [this|] eqn:This; [|discriminate].
      destruct add_up as [rest|]; [intros [= <-] | discriminate].
      apply says_sound in This as [This|]; [|auto].
      destruct (IH rest eq_refl) as [Rest|]; [left | auto].
      clear IH. unfold satisfied in *. cbn [is_strict form_of]. rewrite total_app, total_scaled.
      destruct (is_strict rest), (is_strict this), (is_positive a) eqn:Positive; interpret;
        unfold above in *; nra.
  Qed.

  Lemma refutes_sound terms : refutes terms = true -> joined G (vertex 0%nat) (vertex 1%nat).
  Proof.
    unfold refutes. destruct add_up as [sum|] eqn:Sum; [|discriminate].
    intros [Strict Zero%(cancels_sound (position G vertex))]%andb_prop.
    apply add_up_sound in Sum as [Positive|]; [exfalso | assumption].
    unfold satisfied in Positive. rewrite Strict, Zero in Positive. simpl in Positive. lra.
  Qed.
End Facts.
