(* Each rule as an `algorithm`. It rebuilds the jobs from its view, and plays them with `greedy`. *)
From Coq Require Import Lia.
From Isdcu Require Import Model Counting Units Windows Greedy.

(* A departure that is still to come is put one tick ahead. *)
Definition rebuild (now : Z) (seen : list (Z * option Z)) : list job :=
  map (fun j => Job (fst j) (match snd j with Some d => d | None => now + 1 end)) seen.
Definition cut (now : Z) (j : job) : job := Job (arrival j) (Z.min (departure j) (now + 1)).
Definition hide (now : Z) (s : schedule) : schedule := map (fun p => (cut now (fst p), snd p)) s.

Lemma rebuild_clairvoyant now jobs : rebuild now (view true now jobs) = jobs.
Proof. induction jobs as [|[a d] jobs IH]; [easy|]. cbn. f_equal. exact IH. Qed.

Lemma rebuild_non_clairvoyant now jobs : rebuild now (view false now jobs) = map (cut now) jobs.
Proof.
  unfold rebuild, view. rewrite map_map. apply map_ext. intros j. unfold cut. cbn [fst snd orb].
  destruct (Z.leb_spec (departure j) now); f_equal; lia.
Qed.

Lemma load_hide now s m t : t <= now -> load (hide now s) m t = load s m t.
Proof.
  intros L. induction s as [|[j k] s IH]; [easy|]. change (hide now ((j, k) :: s)) with ((cut now j, k) :: hide now s).
  rewrite !load_cons, IH. replace (runs (cut now j) t) with (runs j t); [easy|]. apply eq_true_iff_eq.
  rewrite !runs_iff. cbn. lia.
Qed.

Section Online.
Context {R : rules}.

Definition as_algorithm (rank : ranking) : algorithm := fun seen =>
  match rebuild (fst (hd (0, None) seen)) seen with [] => 0%nat | j :: earlier => choice rank (greedy rank earlier) j end.

Lemma plays_greedily clairvoyant rank :
  (forall j jobs, instance (j :: jobs) ->
     as_algorithm rank (view clairvoyant (arrival j) (j :: jobs)) = choice rank (greedy rank jobs) j) ->
  playable clairvoyant (oldest_greatest rank).
Proof.
  intros Same. exists (as_algorithm rank). intros jobs W.
  enough (play clairvoyant (as_algorithm rank) jobs = greedy rank jobs) as -> by apply greedy_follows.
  induction jobs as [|j jobs IH]; [easy|]. cbn [play greedy]. rewrite (Same j jobs W), IH by apply W.
  destruct (greedy_follows rank (j :: jobs)) as (_ & [->|E] & _); [easy|]. rewrite <- E. now destruct available.
Qed.

Theorem playable_with_clairvoyance rank : playable true (oldest_greatest rank).
Proof. apply plays_greedily. intros j jobs _. unfold as_algorithm. now rewrite rebuild_clairvoyant. Qed.

Theorem playable_with_any_ties clairvoyant rank : playable clairvoyant (oldest_greatest rank) -> playable clairvoyant (greatest rank).
Proof. intros (A & H). exists A. intros jobs F%H. revert F. apply follows_weaker. now intros s m j [G _]. Qed.

(* The jobs of s have all arrived by now. *)
Definition released (now : Z) (s : schedule) : Prop := instance (map fst s) /\ forall i k, In (i, k) s -> arrival i <= now.

Lemma paid_until_le us vs m t : (forall u, In (m, u) us -> In (m, u) vs) -> paid_until us m t <= paid_until vs m t.
Proof. intros H. destruct (paid_spec us m t) as (_ & _ & [->|(u & I & ->)]); apply paid_spec; auto. Qed.

Definition same_units (now : Z) (s : schedule) : Prop :=
  forall m u, In (m, u) (units (hide now s)) <-> In (m, u) (units s) /\ u <= now.

Lemma expiry_hide now s m t : released now s -> same_units now s -> t <= now ->
  Z.min (expiry (hide now s) m t) (now + 1) = Z.min (expiry s m t) (now + 1).
Proof.
  pose proof tau_positive. intros [W A] Same L.
  assert (expiry (hide now s) m t <= expiry s m t) by (apply paid_until_le; now intros u I%Same).
  destruct (Z_le_gt_dec (expiry s m t) now).
  - enough (expiry s m t <= expiry (hide now s) m t) by lia. apply paid_until_le. intros u I. apply Same.
    pose proof (expiry_unit s m t u I). split; [exact I|lia].
  - destruct (expiry_open s m t) as (v & V & E); [lia|].
    destruct (paid_is_covered s W m now v A V) as (u & U & B); [lia|].
    pose proof (expiry_unit (hide now s) m t u (proj2 (Same m u) (conj U (proj1 B)))). lia.
Qed.

Lemma units_hide now s : released now s -> same_units now s.
Proof.
  pose proof tau_positive. induction s as [|[j k] s IH]; [now intros _ m u|]. intros [W A] m u.
  assert (Past : released now s) by (split; [apply W|intros i o I; apply (A i o); now right]).
  pose proof (expiry_hide now s k (arrival j) Past (IH Past) (A j k (or_introl eq_refl))) as E.
  change (hide now ((j, k) :: s)) with ((cut now j, k) :: hide now s). rewrite !units_cons, (IH Past m u).
  cbn [cut arrival departure]. split.
  - intros [(-> & D & n & N & U)|]; [|tauto]. split; [left|lia]. repeat split; [lia|]. exists n. nia.
  - intros [[(-> & D & n & N & U)|] L]; [left|tauto]. repeat split; [lia|]. exists n. nia.
Qed.

Lemma available_hide now s m t : released now s -> t <= now -> available (hide now s) m t = available s m t.
Proof.
  intros Past L. apply eq_true_iff_eq. rewrite !available_iff, load_hide by exact L.
  pose proof (expiry_hide now s m t Past (units_hide now s Past) L). lia.
Qed.

(* The rank does not depend on departures that are still to come. *)
Definition blind (rank : ranking) : Prop :=
  forall now s m j, released now s -> arrival j <= now -> rank (hide now s) m (cut now j) = rank s m j.

Lemma choice_hide rank now s j : blind rank -> released now s -> arrival j <= now ->
  choice rank (hide now s) (cut now j) = choice rank s j.
Proof.
  intros Blind Past L. unfold choice.
  replace (opened (hide now s)) with (opened s) by (clear; unfold opened, hide; induction s; cbn [map fold_right snd]; congruence).
  enough (forall n, best rank (hide now s) (cut now j) n = best rank s j n) as -> by easy.
  induction n as [|n IH]; [easy|]. cbn [best]. rewrite IH, available_hide by assumption.
  destruct (best rank s j n); now rewrite ?Blind.
Qed.

Lemma greedy_released rank now jobs : instance jobs -> (forall i, In i jobs -> arrival i <= now) -> released now (greedy rank jobs).
Proof.
  intros W A. destruct (greedy_follows rank jobs) as [E _]. split; [now rewrite E|].
  intros i k I%(in_map fst). rewrite E in I. auto.
Qed.

Lemma greedy_hide rank now jobs : blind rank -> instance jobs -> (forall i, In i jobs -> arrival i <= now) ->
  greedy rank (map (cut now) jobs) = hide now (greedy rank jobs).
Proof.
  intros Blind. induction jobs as [|j jobs IH]; [easy|]. intros (_ & _ & W) A. cbn [map greedy].
  rewrite IH, choice_hide; auto using greedy_released, in_eq, in_cons.
Qed.

Theorem playable_if_blind rank : blind rank -> playable false (oldest_greatest rank).
Proof.
  intros Blind. apply plays_greedily. intros j jobs (_ & A & W). unfold as_algorithm.
  change (fst (hd _ _)) with (arrival j). rewrite rebuild_non_clairvoyant. cbn [map].
  rewrite greedy_hide, choice_hide; auto using greedy_released, Z.le_refl.
Qed.

Lemma idleness_is_blind : blind by_idleness.
Proof.
  intros now s m j _ L. unfold by_idleness, idle_since, end_of, hide. cbn [cut arrival].
  induction s as [|[i k] s IH]; cbn [map fold_right fst snd cut departure]; [|destruct (k =? m)%nat]; lia.
Qed.

Lemma current_expiry_is_blind : blind by_current_expiry_then_busy.
Proof.
  intros now s m j Past L. unfold by_current_expiry_then_busy. cbn [cut arrival]. rewrite load_hide by exact L.
  do 2 f_equal. apply Z.le_antisymm; apply paid_until_le; intros u;
    rewrite !filter_In, (units_hide now s Past m u), Z.leb_le; cbn [snd]; intuition lia.
Qed.

Lemma all_equal_is_blind : blind all_equal.
Proof. easy. Qed.

Lemma load_is_blind : blind by_load.
Proof. intros now s m j _ L. now apply load_hide. Qed.

Lemma room_is_blind : blind by_room.
Proof. intros now s m j _ L. unfold by_room. f_equal. now apply load_hide. Qed.

Lemma last_job_is_blind : blind by_last_job.
Proof.
  intros now s m j _ _. unfold by_last_job, hide. f_equal.
  induction s as [|[i k] s IH]; [easy|]. cbn [map last_job length fst snd]. now rewrite IH, map_length.
Qed.

Lemma play_jobs clairvoyant A jobs : map fst (play clairvoyant A jobs) = jobs.
Proof. induction jobs as [|j jobs IH]; [easy|]. cbn [play map fst]. now rewrite IH. Qed.
End Online.
