(** What the upper bound needs of a graph: nearest points, and walks along them. *)
From Theta5 Require Export Sectors.
From Theta5 Require Import Existence.

(** Some path is no longer than l. *)
Definition reach (E : point -> point -> Prop) (p q : point) (l : R) : Prop :=
  exists shorter, path E p q shorter /\ shorter <= l.

Lemma reach_stay E p l : 0 <= l -> reach E p p l.
Proof. exists 0. auto using stay. Qed.

Lemma reach_more E p q l l' : reach E p q l -> l <= l' -> reach E p q l'.
Proof. intros (shorter & Path & Less) More. exists shorter. split; [assumption | lra]. Qed.

Lemma reach_edge E p q : E p q \/ E q p -> reach E p q (distance p q).
Proof. intros Edge. eexists. split; [eapply move; [exact Edge | apply stay] | lra]. Qed.

Lemma reach_on E p v q l l' : reach E p v l -> reach E v q l' -> reach E p q (l + l').
Proof.
  intros (m & First & Less) (m' & Second & Less'). exists (m + m'). split; [clear Less | lra].
  induction First; [rewrite Rplus_0_l | rewrite Rplus_assoc; apply move]; auto.
Qed.

Lemma reach_back E p q l : reach E p q l -> reach E q p l.
Proof.
  intros (m & Path & Less). apply reach_more with m; [clear Less | assumption].
  induction Path; [apply reach_stay; lra|].
  rewrite Rplus_comm, distance_back. eapply reach_on, reach_edge; [eassumption | tauto].
Qed.

Section Scene.
  Context {Order : order} (family : kind).

  Definition remoteness (i : Z) (v : point) : R :=
    match family with Theta => height i v | Yao => norm v end.

  (** A graph whose vertices may have been turned or mirrored. *)
  Record view := View {
    vertices : list point;
    edges : point -> point -> Prop;
    rule : ties;
    is_settled : bool; (** The rule chooses among equally near points. *)
    place : point -> point;
  }.

  Definition gap (G : view) (p q : point) : point := offset (place G p) (place G q).

  Definition is_nearest (G : view) (i : Z) (p v : point) : Prop :=
    In v (vertices G) /\ inside (rule G) i (gap G p v) /\ reach (edges G) p v (norm (gap G p v)) /\
    forall q, In q (vertices G) -> inside (rule G) i (gap G p q) ->
      remoteness i (gap G p v) <= remoteness i (gap G p q) /\
      (is_settled G = true -> remoteness i (gap G p q) <= remoteness i (gap G p v) ->
       is_favoured (rule G) i (gap G v q)).

  Definition has_nearest (G : view) : Prop :=
    forall i p q, In p (vertices G) -> In q (vertices G) -> inside (rule G) i (gap G p q) ->
    exists v, is_nearest G i p v.

  (** The graphs that a claim is about. *)
  Definition is_subject (settles : bool) r V E : Prop :=
    if settles then E = settled family k r V else is_graph family k r V E.

  Lemma graph_has_nearest settles r V E :
    is_subject settles r V E -> has_nearest (View V E r settles (fun p => p)).
  Proof.
    intros Subject i p q P Q Inside%in_cone_inside.
    assert (exists v, nearest family k r V i p v /\ E p v /\
      (settles = true -> forall z, nearest family k r V i p z -> is_favoured r i (offset v z)))
      as (v & Nearest & Edge & Favoured).
    { destruct settles; cbn [is_subject] in Subject.
      - destruct (has_favourite family k r V i p q Q Inside) as (v & Nearest & First).
        exists v. subst E. split; [assumption|].
        split; [split; [assumption|]; exists i; split; [assumption|] | intros _];
          intros z Rival%First; unfold is_favoured, corner; rewrite <- ?bisector_angle;
          unfold lateness, aside in *; coordinates; destruct r; lra.
      - destruct (proj1 Subject i p q P Q Inside) as (v & ? & ?). exists v. easy. }
    assert (Far : forall z, how_far family k i p z = remoteness i (offset p z))
      by (intros z; unfold how_far, remoteness; destruct family;
        [apply ahead_height | reflexivity]).
    destruct Nearest as (Listed & Also%in_cone_inside & Least).
    exists v. do 2 (split; [assumption|]). split; [apply reach_edge; auto|].
    unfold gap. cbn [vertices rule is_settled place]. intros z Z Cone%in_cone_inside.
    rewrite <- !Far. split; [auto|]. intros Settles Level. apply (Favoured Settles).
    do 2 (split; [assumption|]). intros y Y Rival. specialize (Least y Y Rival). lra.
  Qed.

  (** Any linear function that bounds length throughout the cone bounds a path from p to v. *)
  Definition is_walked (G : view) (i : Z) (p v : point) : Prop :=
    forall f, (forall x, within (rule G) (cone i) x -> norm x <= dot f x) ->
    norm (gap G p v) <= dot f (gap G p v) /\ reach (edges G) p v (dot f (gap G p v)).

  Lemma inside_onwards G i p v z :
    inside (rule G) i (gap G p v) -> gap G v z = origin \/ inside (rule G) i (gap G v z) ->
    inside (rule G) i (gap G p z).
  Proof.
    intros First [Zero%offset_origin | Second]; [unfold gap in *; congruence|].
    unfold inside, between, past, gap in *. destruct (rule G); coordinates; lra.
  Qed.

  (** Each step of a walk towards q advances along the bisector, so there is a last one. *)
  Lemma walk_ends G i q : has_nearest G -> In q (vertices G) ->
    forall p, In p (vertices G) -> inside (rule G) i (gap G p q) ->
    exists last next, In last (vertices G) /\ is_walked G i p last /\
      (gap G p last = origin \/ inside (rule G) i (gap G p last)) /\
      inside (rule G) i (gap G last q) /\ is_nearest G i last next /\
      ~ inside (rule G) i (gap G next q).
  Proof.
    intros Nearest Q. refine (finite_induction _ (fun p => - height i (place G p)) _ _).
    intros p P IH Inside. destruct (Nearest i p q P Q Inside) as (v & Is_nearest).
    destruct (is_inside (rule G) i (gap G v q)) as [Still|Left].
    - destruct Is_nearest as (V & Step & Edge & _).
      destruct (IH v V) as (last & next & Last & Walked & Direction & Rest); [|assumption|].
      { apply inside_advances in Step. unfold height, gap in *. coordinates. lra. }
      exists last, next. split; [assumption|]. split; [|eauto using inside_onwards].
      intros f Bounds. destruct (Walked f Bounds) as [Straight Onwards].
      pose proof (Bounds _ (inside_cone _ _ _ Step)).
      pose proof (norm_convex 1 (gap G p v) 1 (gap G v last) Rle_0_1 Rle_0_1) as Triangle.
      replace (mix _ _ _ _) with (gap G p last) in Triangle by (unfold gap; by_coordinates).
      replace (dot f (gap G p last)) with (dot f (gap G p v) + dot f (gap G v last))
        by (unfold gap; by_coordinates).
      split; [lra|]. eauto using reach_on, reach_more.
    - exists p, v. split; [assumption|]. split; [|split; [left; apply offset_self | auto]].
      intros f _. unfold gap. rewrite offset_self, dot_origin, norm_origin.
      split; [|apply reach_stay]; lra.
  Qed.
End Scene.
