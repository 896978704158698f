(** Paths are facts: a path from u to w is too long, or the pair is no counterexample. *)
From Theta5 Require Export State.

(** By the point where it ends. *)
Inductive leg :=
| Link (to : name) (** An edge or a walk. *)
| Hop (to : name)  (** The inductive hypothesis. *)
| Back (to : name). (** The same, for the pair the other way round. *)

Definition end_of (l : leg) : name := match l with Link q | Hop q | Back q => q end.

Section Paths.
  Context {Order : order} {Field : field} (T : tables) (s : state).

  (** A bound on the length of a leg or a path. It is strict if that bound is surely positive. *)
  Definition link_bound (p q : name) (known : knowledge) : option inequality :=
    let bound a b over :=
      require same_pair p q a b ||| same_pair q p a b;
      let? f := chord_over (lengths T) (over tt) in
      Some (Inequality (differ s a b) [Part a b f]) in
    match known with
    | Edge a b _ => bound a b (fun _ => sector_of s a b)
    | Walked a b i => bound a b (fun _ => cone i)
    | _ => None
    end.

  Definition hop_bound (p q : name) : option inequality :=
    let? f := chord_over (ceilings T) (sector_of s p q) in Some (Inequality false [Part p q f]).

  Definition leg_bound (p : name) (l : leg) : option inequality :=
    match l with
    | Link q => first (link_bound p q) s
    | Hop q => hop_bound p q
    | Back q => hop_bound q p
    end.

  Fixpoint path_bound (p : name) (legs : list leg) : option inequality :=
    match legs with
    | [] => require (p =? 1)%nat; Some (Inequality false [])
    | l :: legs =>
      let? this := leg_bound p l in
      let? rest := path_bound (end_of l) legs in
      Some (Inequality (is_strict this || is_strict rest) (form_of this ++ form_of rest))
    end.

  Definition too_long (legs : list leg) : option inequality :=
    let? allowed := chord_over (floors T) (sector_of s 0%nat 1%nat) in
    let? bound := path_bound 0%nat legs in
    Some (Inequality (is_strict bound) (Part 1%nat 0%nat allowed :: form_of bound)).

  Context {Gauge : gauge} (family : kind) (G : view) (vertex : name -> point).
  Hypothesis Tables : are_sound T.
  Hypothesis Holds : Forall (means family G vertex) s.
  Hypothesis Named : forall n, In (vertex n) (vertices G).
  Hypothesis Closer : closer_are_joined G (vertex 0%nat) (vertex 1%nat).

  Let budget := cost G (vertex 0%nat) (vertex 1%nat).

  (** If the bound is within the budget, then each hop costs less than (u, w), and the hypothesis
      applies to it. Equality will do if a link of positive length takes its share. *)
  Definition bounds_way (p q : name) (bound : inequality) : Prop :=
    let x := total (position G vertex) (form_of bound) in
    above (is_strict bound) x /\
    (above (negb (is_strict bound)) (budget - x) -> reach (edges G) (vertex p) (vertex q) x).

  Lemma bounds_way_back p q bound : bounds_way q p bound -> bounds_way p q bound.
  Proof. intros [Above Reach]. split; auto using reach_back. Qed.

  Lemma hop_bound_sound p q bound : hop_bound p q = Some bound -> bounds_way p q bound.
  Proof.
    unfold hop_bound. intros Found. destruct chord_over as [f|] eqn:Chord; [|discriminate].
    injection Found as <-.
    pose proof (ceilings_sound _ Tables _ _ _ _ Chord (sector_of_sound _ _ _ _ Holds p q))
      as Ceiling.
    change (Phi _ _) with (cost G (vertex p) (vertex q)) in Ceiling. unfold vector in Ceiling.
    assert (0 <= cost G (vertex p) (vertex q)) by apply Phi_nonneg.
    split; cbn [above negb is_strict form_of total]; [lra|]. intros Less.
    eapply reach_more; [apply Closer; auto; fold budget|]; lra.
  Qed.

  Lemma link_bounds_way a b f :
    let x := dot (as_function f) (vector G vertex a b) in
    norm (vector G vertex a b) <= x -> reach (edges G) (vertex a) (vertex b) x ->
    bounds_way a b (Inequality (differ s a b) [Part a b f]).
  Proof.
    intros x Bound Reach. unfold bounds_way. cbn [is_strict form_of total]. rewrite Rplus_0_r.
    split; [|auto]. change (above (differ s a b) x). pose proof (norm_nonneg (vector G vertex a b)).
    destruct (differ s a b) eqn:Differ; simpl; [|lra].
    apply (differ_sound _ _ _ _ Holds), norm_positive in Differ. lra.
  Qed.

  Lemma link_bound_sound p q known bound :
    means family G vertex known -> link_bound p q known = Some bound -> bounds_way p q bound.
  Proof.
    intros Means Found.
    destruct known as [| | |a b i|a b i| |]; try discriminate; cbn [link_bound] in Found;
      passed Found Ends;
      (destruct chord_over as [f|] eqn:Chord; [injection Found as <- | discriminate]);
      (enough (bounds_way a b (Inequality (differ s a b) [Part a b f]));
       [apply either in Ends as [[-> ->]%same_pair_sound | [-> ->]%same_pair_sound];
        auto using bounds_way_back|]).
    - pose proof (lengths_sound _ Tables _ _ _ _ Chord (sector_of_sound _ _ _ _ Holds a b)).
      destruct Means as (_ & _ & Edge & _). apply link_bounds_way; eauto using reach_more.
    - apply link_bounds_way; apply Means; intros x; apply (lengths_sound _ Tables), Chord.
  Qed.

  Lemma leg_bound_sound p l bound : leg_bound p l = Some bound -> bounds_way p (end_of l) bound.
  Proof.
    destruct l; cbn [leg_bound end_of]; auto using hop_bound_sound, bounds_way_back.
    intros (known & Means%(recall _ _ _ _ Holds) & Found)%first_sound. eauto using link_bound_sound.
  Qed.

  Lemma path_bound_sound legs :
    forall p bound, path_bound p legs = Some bound -> bounds_way p 1%nat bound.
  Proof.
    induction legs as [|l legs IH]; intros p bound Found; cbn [path_bound] in Found.
    - destruct (Nat.eqb_spec p 1) as [->|]; [injection Found as <- | discriminate].
      split; simpl; intros; [|apply reach_stay]; lra.
    - destruct leg_bound as [this|] eqn:This; [|discriminate].
      destruct path_bound as [rest|] eqn:Rest; [injection Found as <- | discriminate].
      apply leg_bound_sound in This as [Above This]. apply IH in Rest as [Above' Rest].
      unfold bounds_way. cbn [is_strict form_of]. rewrite total_app.
      split; [|intros Affordable; eapply reach_on; [apply This | apply Rest]];
        clear This Rest; destruct (is_strict this), (is_strict rest); simpl in *; lra.
  Qed.

  Lemma too_long_sound legs fact :
    too_long legs = Some fact -> satisfied G vertex fact \/ joined G (vertex 0%nat) (vertex 1%nat).
  Proof.
    unfold too_long. destruct chord_over as [f|] eqn:Chord; [|discriminate].
    destruct path_bound as [bound|] eqn:Path; [intros [= <-] | discriminate].
    apply path_bound_sound in Path as [_ Reach].
    pose proof (floors_sound _ Tables _ _ _ _ Chord (sector_of_sound _ _ _ _ Holds _ _)) as Floor.
    change (Phi _ _) with budget in Floor. unfold satisfied. cbn [is_strict form_of total].
    set (x := total _ _) in *. set (allowed := dot _ (vector _ _ _ _)) in Floor.
    replace (dot _ _) with (- allowed) by (unfold allowed, vector; by_coordinates).
    assert (Cases : above (is_strict bound) (- allowed + x) \/
                    above (negb (is_strict bound)) (budget - x) /\ x <= budget)
      by (destruct (is_strict bound); simpl; lra).
    destruct Cases as [Long | [Short Within]]; [left; assumption | right].
    eapply reach_more; eauto.
  Qed.
End Paths.
