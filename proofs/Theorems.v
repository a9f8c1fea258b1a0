(* The main theorems, in the words of Model.v. Each holds for every tau and g. *)
From Isdcu Require Import Model Windows Bounds Greedy Certificate Mixture.

Theorem theorem_A_least_idle : forall R : rules, competitive least_idle (Z.max 2 g).
Proof. intros R. apply small_windows_competitive, least_idle_windows. Qed.

Theorem theorem_A_expire_latest : forall R : rules, competitive clairvoyant_expire_latest (Z.max 2 g).
Proof. intros R. apply small_windows_competitive, expire_latest_windows. Qed.

Theorem theorem_B_first_fit : forall R : rules, competitive first_fit (g + 2).
Proof. intros R. apply by_age_competitive, first_fit_by_age. Qed.

Theorem theorem_B_best_fit : forall R : rules, competitive best_fit (g + 2).
Proof. intros R. apply by_age_competitive, best_fit_by_age. Qed.

(* Those four are not empty: each rule can be followed on any jobs. *)
Theorem rules_can_be_followed : forall (R : rules) key jobs,
  exists s, map fst s = jobs /\ follows (oldest_greatest key) s /\ follows (greatest key) s.
Proof.
  intros R key jobs. exists (greedy key jobs). destruct (greedy_follows key jobs) as [E F]. repeat split; auto.
  revert F. apply follows_weaker. now intros s m t [G _].
Qed.

Theorem certificates_are_sound : forall (R : rules) clairvoyant p q t,
  check clairvoyant p q t [] [] = true -> forced clairvoyant p q.
Proof. intros R. apply check_sound. Qed.

Theorem mixtures_are_sound : forall (R : rules) clairvoyant p q mix,
  check_mixture clairvoyant p q mix = true -> forced_on_average clairvoyant p q.
Proof. intros R. apply check_mixture_sound. Qed.
