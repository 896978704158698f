(** Linear bounds on length and on Φ over a sector.

    The exporter supplies the functions that the kernel derived. Each is checked here on every ray
    of its sector, so nothing rests on how it was found. *)
From Theta5 Require Export Gauge Linear.

Inductive chord := Chord (over : sector) (function : duo).

Record tables := Tables {
  rays : Z -> duo;
  lengths : list chord;  (** At least Euclidean length. *)
  ceilings : list chord; (** At least Φ. *)
  floors : list chord;   (** At most Φ. *)
}.

Definition chord_over (table : list chord) (s : sector) : option duo :=
  first (fun '(Chord t f) => require (start s =? start t)%Z &&& (width s =? width t)%Z; Some f)
    table.

Lemma chord_over_listed table s f : chord_over table s = Some f -> In (Chord s f) table.
Proof.
  intros ([t g] & Listed & Found)%first_sound. split_steps Found.
  destruct s, t. rewrite Z.eqb_eq in *. simpl in *. congruence.
Qed.

Section Chords.
  Context {Order : order} {Field : field} {Gauge : gauge}.

  Record are_sound (T : tables) : Prop := {
    rays_sound : forall r, as_vector (rays T r) = ray r;
    lengths_sound : forall rule s f v,
      chord_over (lengths T) s = Some f -> within rule s v -> norm v <= dot (as_function f) v;
    ceilings_sound : forall rule s f v,
      chord_over (ceilings T) s = Some f -> within rule s v -> Phi rule v <= dot (as_function f) v;
    floors_sound : forall rule s f v,
      chord_over (floors T) s = Some f -> within rule s v -> dot (as_function f) v <= Phi rule v;
  }.
End Chords.

Section Checks.
  Context {Order : order} {Field : field} (levels : Z -> number) (T : tables).

  (** [test r x] passes wherever a chord has the value x on a ray r of its sector. *)
  Definition on_all_rays (test : Z -> number -> bool) : list chord -> bool :=
    forallb (fun '(Chord s f) =>
      forallb (fun r => test r (apply f (rays T r))) (range (start s) (width s + 1))).

  Definition check_tables : bool :=
    on_all_rays (fun r x => is_nonneg x &&& at_most (inner (rays T r) (rays T r)) (x * x))
      (lengths T) &&&
    on_all_rays (fun r x => at_most (levels r) x) (ceilings T) &&&
    on_all_rays (fun r x => at_most x (levels r)) (floors T).

  Lemma on_all_rays_sound test table rule s f v :
    on_all_rays test table = true -> chord_over table s = Some f -> within rule s v ->
    v = origin \/ exists r a b, weights rule a b /\ v = blend r a b /\
      test r (apply f (rays T r)) = true /\ test (r + 1)%Z (apply f (rays T (r + 1))) = true.
  Proof.
    intros All Listed%chord_over_listed [Zero | (r & Bounds & a & b & Weights & Blend)];
      [auto | right].
    apply (all_sound _ _ _ All) in Listed. exists r, a, b.
    repeat split; try assumption; apply (all_in_range _ _ _ Listed); lia.
  Qed.

  Context {Gauge : gauge}.
  Hypothesis Levels : forall r, value (levels r) = level r.
  Hypothesis Rays : forall r, as_vector (rays T r) = ray r.

  Lemma check_tables_sound : check_tables = true -> are_sound T.
  Proof.
    intros [[Lengths Ceilings]%andb_prop Floors]%andb_prop.
    split; [assumption | intros rule s f v Found Within ..];
      [pose proof Lengths as All | pose proof Ceilings as All | pose proof Floors as All];
      destruct (on_all_rays_sound _ _ _ _ _ _ All Found Within)
        as [-> | (r & a & b & Weights & -> & First & Second)];
      try (rewrite ?norm_origin, ?Phi_origin, dot_origin; lra);
      rewrite ?Phi_blend by assumption; apply weights_nonneg in Weights as [A B];
      unfold blend; rewrite dot_mix; interpret; rewrite ?Rays, ?Levels in *; [|nra ..].
    eapply Rle_trans; [apply norm_convex; assumption|].
    apply Rplus_le_compat; apply Rmult_le_compat_l; auto using norm_at_most.
  Qed.
End Checks.
