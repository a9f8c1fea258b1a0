(* The main theorems, in the words of Model.v. Each holds for every tau and g. *)
From Isdcu Require Import Model Windows Waking Bounds Online Certificate Mixture.

Theorem theorem_A_least_idle : forall R : rules, competitive least_idle (Z.max 2 g).
Proof. intros R. apply small_windows_competitive, least_idle_windows. Qed.

Theorem theorem_A_expire_latest : forall R : rules, competitive clairvoyant_expire_latest (Z.max 2 g).
Proof. intros R. apply small_windows_competitive, expire_latest_windows. Qed.

Theorem theorem_B_first_fit : forall R : rules, competitive first_fit (g + 2).
Proof. intros R. apply full_together_competitive, first_fit_together. Qed.

Theorem theorem_B_best_fit : forall R : rules, competitive best_fit (g + 2).
Proof. intros R. apply full_together_competitive, best_fit_together. Qed.

Theorem theorem_B_fit_first : forall R : rules, competitive fit_first (g + 2).
Proof. intros R. apply full_together_competitive, fit_first_together. Qed.

Theorem theorem_B_move_to_front : forall R : rules, competitive move_to_front (g + 2).
Proof. intros R. apply full_together_competitive, move_to_front_together. Qed.

Theorem theorem_B_nearest_departure : forall R : rules, competitive nearest_departure (g + 2).
Proof. intros R. apply full_together_competitive, nearest_departure_together. Qed.

Theorem theorem_F_expire_latest : forall R : rules, competitive non_clairvoyant_expire_latest (g + 1).
Proof. intros R. apply renewals_competitive. Qed.

Theorem theorem_G_worst_fit : forall R : rules, competitive worst_fit (3 * g).
Proof. intros R. apply busy_together_competitive, worst_fit_together. Qed.

(* Those bounds are about the games that algorithms play. *)
Theorem non_clairvoyant_rules_are_algorithms : forall R : rules,
  Forall (playable false) [least_idle; non_clairvoyant_expire_latest; first_fit; best_fit; worst_fit; move_to_front].
Proof.
  intros R. repeat apply Forall_cons; try apply playable_with_any_ties; try apply playable_if_blind;
    auto using idleness_is_blind, current_expiry_is_blind, all_equal_is_blind, load_is_blind, room_is_blind, last_job_is_blind.
Qed.

Theorem clairvoyant_rules_are_algorithms : forall R : rules,
  Forall (playable true) [clairvoyant_expire_latest; fit_first; nearest_departure].
Proof. intros R. repeat constructor; try apply playable_with_any_ties; apply playable_with_clairvoyance. Qed.

(* Theorem A with no mention of a rule, in the same terms as the lower bounds. *)
Theorem theorem_A_as_an_algorithm : forall R : rules, exists A : algorithm, forall jobs offline,
  instance jobs -> legal jobs offline -> cost (play false A jobs) <= Z.max 2 g * cost offline.
Proof.
  intros R. destruct (Forall_inv (non_clairvoyant_rules_are_algorithms R)) as (A & F). exists A.
  intros jobs offline W L. apply theorem_A_least_idle; rewrite ?play_jobs; auto.
Qed.

Theorem certificates_are_sound : forall (R : rules) clairvoyant p q t,
  check clairvoyant p q t [] [] = true -> forced clairvoyant p q.
Proof. intros R. apply check_sound. Qed.

Theorem mixtures_are_sound : forall (R : rules) clairvoyant p q mix,
  check_mixture clairvoyant p q mix = true -> forced_on_average clairvoyant p q.
Proof. intros R. apply check_mixture_sound. Qed.
