(** Every finite set has a graph, so the theorems are about something. *)
From Theta5 Require Import Lists Statement.

Lemma least_of {A} (P : A -> Prop) (measure : A -> R) (l : list A) :
  (forall a, P a \/ ~ P a) ->
  (forall a, In a l -> ~ P a) \/
  exists v, In v l /\ P v /\ forall a, In a l -> P a -> measure v <= measure a.
Proof.
  intros Decide. induction l as [|b l [None_yet | (v & Listed & Has & Least)]]; [left; easy | |].
  - destruct (Decide b); [right; exists b | left; intros a [<-|]; auto].
    repeat split; simpl; auto. intros a [<-|Later] Also; [lra | destruct (None_yet a Later Also)].
  - right. assert (Cases : P b /\ measure b <= measure v \/ (P b -> measure v <= measure b)).
    { destruct (Decide b), (Rle_dec (measure b) (measure v)); try tauto. right. lra. }
    destruct Cases as [[Has' Better] | Worse]; [exists b | exists v]; repeat split; simpl; auto;
      intros a [<-|Later] Also; auto; [lra|].
    specialize (Least a Later Also). lra.
Qed.

Theorem graphs_exist family k : every_set_has_a_graph family k.
Proof.
  intros rule V. exists (fun p v => In p V /\ exists i, nearest family k rule V i p v).
  split; [|auto]. intros i p q P Q Inside.
  destruct (least_of (in_cone k rule i p) (how_far family k i p) V) as [Empty | (v & Nearest)].
  - intros a. unfold in_cone. destruct rule; lra.
  - destruct (Empty q Q Inside).
  - exists v. eauto.
Qed.
