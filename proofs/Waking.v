(* Theorems B and G: how many of the machines that are not busy at the start of a window can buy a unit in it. *)
From Coq Require Import Lia.
From Isdcu Require Import Model Counting Units Windows.

Section Waking.
Context {R : rules}.

(* Take any machines that start a unit in a window and are not busy at its start. One of them gets a job in the window
   while each of the others runs at least k jobs. *)
Definition loaded_together (k : Z) (r : rule) : Prop := forall s a M,
  instance (map fst s) -> follows r s -> M <> [] ->
  (forall m, In m M -> In m (starters s a (a + tau)) /\ load s m a <= 0) ->
  exists l j m earlier, s = l ++ (j, m) :: earlier /\ In m M /\ a <= arrival j < a + tau /\
                        forall o, In o M -> o <> m -> k <= load earlier o (arrival j).

Theorem loaded_together_windows k r s a : 0 < k -> loaded_together k r -> instance (map fst s) -> follows r s ->
  exists t n, a <= t < a + tau /\ k * (n - 1) < running s t /\ begun s (a + tau) - begun s a <= running s a + n.
Proof.
  pose proof tau_positive as T. intros K Together W F. rewrite <- starters_length by lia.
  pose proof (starters_distinct s a (a + tau) (Z.le_refl _)) as D.
  set (busy := fun m => 0 <? load s m a). set (M := filter (fun m => negb (busy m)) (starters s a (a + tau))).
  assert (Z.of_nat (length (starters s a (a + tau))) <= running s a + Z.of_nat (length M)) as Split.
  { assert (Z.of_nat (length (filter busy (starters s a (a + tau)))) <= running s a).
    { apply all_busy; [now apply NoDup_filter|]. now intros m [_ H%Z.ltb_lt]%filter_In. }
    enough (forall l, length l = length (filter busy l) + length (filter (fun m => negb (busy m)) l))%nat as E
      by (specialize (E (starters s a (a + tau))); fold M in E; lia).
    induction l as [|x l IH]; cbn [filter]; [|destruct (busy x)]; cbn; lia. }
  assert (DM : NoDup M) by now apply NoDup_filter.
  assert (Sub : forall m, In m M -> In m (starters s a (a + tau)) /\ load s m a <= 0).
  { now intros m [I H%negb_true_iff%Z.ltb_ge]%filter_In. }
  clearbody M. clear busy. destruct (list_eq_dec Nat.eq_dec M []) as [->|NE].
  { exists a, 0. pose proof (running_nonneg s a). cbn [length] in Split. lia. }
  destruct (Together s a M W F NE Sub) as (l & j & m & earlier & -> & I & B & O).
  exists (arrival j), (Z.of_nat (length M)). repeat split; try lia. apply others_full; auto. apply (instance_split _ _ _ _ W).
Qed.

Lemma newest (M : list nat) : M <> [] -> exists m, In m M /\ forall o, In o M -> (o <= m)%nat.
Proof.
  induction M as [|k [|k' M] IH]; [easy| |]; intros _; [exists k; cbn; intuition lia|].
  destruct IH as (m & I & H); [easy|]. destruct (le_lt_dec k m).
  - exists m. split; [now right|]. intros o [<-|J]; auto.
  - exists k. split; [now left|]. intros o [<-|J%H]; lia.
Qed.

Lemma arrives_later s j m a : load s m a <= 0 -> In (j, m) s -> a < departure j -> a < arrival j.
Proof.
  intros Idle I D. destruct (Z_lt_ge_dec a (arrival j)); auto. enough (0 < load s m a) by lia.
  apply load_pos. exists j. split; [auto|lia].
Qed.

(* Of the jobs on m that end after x, the first. *)
Lemma first_job s m x u : instance (map fst s) -> In (m, u) (units s) -> x <= u ->
  exists l j r, s = l ++ (j, m) :: r /\ arrival j <= u /\ x < departure j /\ (x <= arrival j -> load r m (arrival j) = 0).
Proof.
  intros W U L. destruct (last_first_job s x (u + 1) [m] W) as (l & j & m' & r & -> & [<-|[]] & B & C & Before & _); [easy| |].
  { intros o [<-|[]]. apply starters_iff. exists u. split; [auto|lia]. }
  exists l, j, r. repeat split; try lia. intros X. pose proof (load_nonneg r m (arrival j)).
  destruct (Z_lt_ge_dec 0 (load r m (arrival j))) as [(i & K%Before & E)%load_pos|]; lia.
Qed.

Lemma buying_job s m u : In (m, u) (units s) ->
  exists l j r, s = l ++ (j, m) :: r /\ expiry r m (arrival j) <= u < departure j.
Proof.
  induction s as [|[j k] r IH]; [easy|]. intros [[-> H]|(l & i & r' & -> & H)%IH]%new_unit.
  - now exists [], j, r.
  - now exists ((j, k) :: l), i, r'.
Qed.

(* The job passes over no older machine that has fewer than k jobs. *)
Definition by_age (k : Z) : rule := fun s m j =>
  forall o, (o < m)%nat -> available s o (arrival j) = true -> k <= load s o (arrival j).

(* It is enough that this holds whenever a job finds its machine idle or new, or else whenever a job buys a unit. *)
Theorem by_age_together k (r : rule) : k <= g ->
  (forall s m j, instance (j :: map fst s) -> r s m j -> load s m (arrival j) = 0 -> by_age k s m j) \/
  (forall s m j, r s m j -> expiry s m (arrival j) < departure j -> by_age k s m j) ->
  loaded_together k r.
Proof.
  intros K Age s a M W F NE Sub. destruct (newest M NE) as (m & I & Newest).
  destruct (Sub m I) as [(u & U & B)%starters_iff Idle].
  assert (exists l j e, s = l ++ (j, m) :: e /\ a < arrival j <= u /\ by_age k e m j) as (l & j & e & -> & J & Old).
  { destruct Age as [Age|Age].
    - destruct (first_job s m a u W U) as (l & j & e & -> & A & D & Wakes); [lia|].
      apply (arrives_later _ _ _ _ Idle (in_elt _ _ _)) in D. exists l, j, e. repeat split; auto.
      apply Age; [exact (instance_suffix _ _ W)|apply (follows_suffix _ _ _ F)|lia].
    - destruct (buying_job s m u U) as (l & j & e & -> & D). pose proof (expiry_now e m (arrival j)).
      exists l, j, e. repeat split; [apply (arrives_later _ _ _ _ Idle (in_elt _ _ _)); lia|lia|].
      apply Age; [apply (follows_suffix _ _ _ F)|lia]. }
  exists l, j, m, e. repeat split; auto; try lia. intros o O X. specialize (Newest o O).
  assert (m <= opened e)%nat by (destruct (follows_suffix _ _ _ F) as ([?%available_opened|?] & _); lia).
  destruct (available e o (arrival j)) eqn:A; [apply Old; [lia|exact A]|]. apply Z.le_trans with g; [exact K|].
  apply open_but_full; [apply (starter_is_open _ _ _ _ _ _ _ _ W F (proj1 (Sub o O))); lia|congruence].
Qed.

Theorem first_fit_together : loaded_together g first_fit.
Proof. apply by_age_together; [lia|left]. intros s m j _ [_ H] _ o L A. now specialize (H o L A). Qed.

Theorem best_fit_together : loaded_together g best_fit.
Proof.
  apply by_age_together; [lia|left]. intros s m j _ [_ H] E o L A. specialize (H o L A).
  pose proof (load_nonneg s o (arrival j)). unfold by_load in H. lia.
Qed.

Theorem worst_fit_together : loaded_together 1 worst_fit.
Proof.
  pose proof g_positive. apply by_age_together; [lia|left]. intros s m j _ [_ Older] E o L A.
  specialize (Older o L A). unfold by_room in Older. lia.
Qed.

Theorem fit_first_together : loaded_together g fit_first.
Proof.
  apply by_age_together; [lia|right]. intros s m j [_ H] E%Z.leb_gt o L A. specialize (H o L A).
  unfold by_fit in H. rewrite E in H. now destruct (_ <=? _) in H.
Qed.

Lemma end_of_range s m t : t <= end_of s m t <= end_of_all s t.
Proof.
  unfold end_of, end_of_all. induction s as [|p s IH]; cbn [fold_right]; [|destruct (snd p =? m)%nat]; lia.
Qed.

Lemma end_of_idle s m t : (forall i, In i (map fst s) -> arrival i <= t) -> load s m t = 0 -> end_of s m t = t.
Proof.
  induction s as [|[i k] s IH]; [easy|]. intros A. rewrite load_cons. pose proof (load_nonneg s m t).
  specialize (IH (fun i I => A i (or_intror I))). specialize (A i (or_introl eq_refl)).
  unfold end_of, runs in *. cbn [fold_right fst snd].
  destruct (k =? m)%nat, (Z.leb_spec (arrival i) t), (Z.ltb_spec t (departure i)); cbn [andb]; lia.
Qed.

Theorem nearest_departure_together : loaded_together g nearest_departure.
Proof.
  apply by_age_together; [lia|left]. intros s m j (P & Earlier & _) [_ H] E o L A. specialize (H o L A).
  unfold by_nearest_end in H. rewrite (end_of_idle s m _ Earlier E), (proj2 (Z.leb_gt _ _) P) in H.
  pose proof (end_of_range s o (arrival j)). destruct (_ <=? _) in H; lia.
Qed.

Lemma last_job_range s m : (last_job s m <= length s)%nat.
Proof. induction s as [|[j k] s IH]; cbn [last_job length]; [|destruct (k =? m)%nat]; lia. Qed.

Lemma last_job_later s m i o : instance (map fst s) -> In (i, o) s ->
  (forall j, In (j, m) s -> arrival j < departure j -> arrival j < arrival i) -> (last_job s m < last_job s o)%nat.
Proof.
  induction s as [|[j k] s IH]; [easy|]. intros W I H. destruct (instance_split [] j k s W) as (P & Earlier & _).
  cbn [last_job length]. destruct (Nat.eqb_spec k m) as [->|_].
  - specialize (H j (or_introl eq_refl) P). destruct I as [[= -> _]|I%Earlier]; lia.
  - pose proof (last_job_range s m). destruct (Nat.eqb_spec k o); [lia|]. destruct I as [[= _ E]|I]; [easy|].
    apply IH; [apply W|exact I|]. intros j' J. apply H. now right.
Qed.

Theorem move_to_front_together : loaded_together g move_to_front.
Proof.
  intros s a M W F NE Sub.
  destruct (last_first_job s a (a + tau) M W NE (fun m I => proj1 (Sub m I))) as (l & j & m & r & -> & I & B & C & Before & O).
  apply (arrives_later _ _ _ _ (proj2 (Sub m I)) (in_elt _ _ _)) in C.
  exists l, j, m, r. repeat split; auto; [lia|]. intros o J X. destruct (O o J X) as (i & K & E), (Sub o J) as [Starts Idle].
  apply open_but_full; [apply (starter_is_open _ _ _ _ _ _ _ _ W F Starts); [eapply opened_in, K|lia]|].
  apply follows_suffix in F as (_ & G & _). intros [_ A]%G. unfold by_last_job in A.
  apply (arrives_later _ i _ _ Idle) in E; [|apply in_or_app; now right; right].
  enough (last_job r m < last_job r o)%nat by lia.
  apply last_job_later with i; [apply (instance_suffix _ _ W)|exact K|]. intros i' K'%Before. lia.
Qed.
End Waking.
