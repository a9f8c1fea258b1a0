(* The model of docs/model.md, and the claims made about it. This file and the statements in Theorems.v are all that a
   reader must trust. Every list of jobs has the one released LAST at its head. *)
From Coq Require Export Bool List ZArith.
Export ListNotations.
Open Scope Z_scope.

Class rules := { tau : Z; g : Z; tau_positive : 0 < tau; g_positive : 0 < g }.

(* A job is the half-open interval [arrival, departure). A schedule gives each job a machine. *)
Record job := Job { arrival : Z; departure : Z }.
Definition schedule := list (job * nat).

Fixpoint instance (jobs : list job) : Prop :=
  match jobs with
  | [] => True
  | j :: earlier => arrival j < departure j /\ (forall i, In i earlier -> arrival i <= arrival j) /\ instance earlier
  end.

Fixpoint count {A} (f : A -> bool) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => (if f x then 1 else 0) + count f rest end.

Definition runs (j : job) (t : Z) : bool := (arrival j <=? t) && (t <? departure j).
Definition load (s : schedule) (m : nat) (t : Z) : Z := count (fun p => (snd p =? m)%nat && runs (fst p) t) s.

Section Model.
Context {R : rules}.

(* A unit is a machine and a start. This is the end of m's last unit, or t if that is later. *)
Definition paid_until (us : list (nat * Z)) (m : nat) (t : Z) : Z :=
  fold_right (fun u e => if (fst u =? m)%nat then Z.max (snd u + tau) e else e) t us.

(* Each job buys the fewest units, back to back, that cover what its machine has not yet paid for. *)
Fixpoint units (s : schedule) : list (nat * Z) :=
  match s with
  | [] => []
  | (j, m) :: earlier =>
      let us := units earlier in
      let from := paid_until us m (arrival j) in
      map (fun k => (m, from + tau * Z.of_nat k)) (seq 0 (Z.to_nat ((departure j - from + tau - 1) / tau))) ++ us
  end.
Definition cost (s : schedule) : Z := Z.of_nat (length (units s)).

(* An offline schedule for these jobs. *)
Definition legal (jobs : list job) (s : schedule) : Prop := map fst s = jobs /\ forall m t, load s m t <= g.

(* Online, machines are numbered as they open. One is available while it is paid for and not full. So a job that arrives
   exactly at an idle machine's expiry finds it closed, and one that departs at t has left room by t. *)
Definition opened (s : schedule) : nat := fold_right (fun p n => Nat.max (S (snd p)) n) 0%nat s.
Definition expiry (s : schedule) (m : nat) (t : Z) : Z := paid_until (units s) m t.
Definition available (s : schedule) (m : nat) (t : Z) : bool := (t <? expiry s m t) && (load s m t <? g).

(* A deterministic online algorithm is any function from what it has seen to a machine. It sees the arriving job and all
   before it, so it can work out its own earlier choices. Unless it is clairvoyant, it sees only the departures that have
   happened. Naming a machine that is not available opens a new one. *)
Definition algorithm := list (Z * option Z) -> nat.
Definition view (clairvoyant : bool) (now : Z) (jobs : list job) : list (Z * option Z) :=
  map (fun j => (arrival j, if clairvoyant || (departure j <=? now) then Some (departure j) else None)) jobs.
Fixpoint play (clairvoyant : bool) (A : algorithm) (jobs : list job) : schedule :=
  match jobs with
  | [] => []
  | j :: earlier =>
      let s := play clairvoyant A earlier in
      let m := A (view clairvoyant (arrival j) jobs) in
      (j, if available s m (arrival j) then m else opened s) :: s
  end.

(* Every deterministic algorithm can be made to pay at least p/q times what some legal schedule does. *)
Definition forced (clairvoyant : bool) (p q : Z) : Prop :=
  forall A, exists jobs s, instance jobs /\ legal jobs s /\ 0 < cost s /\ p * cost s <= q * cost (play clairvoyant A jobs).

(* A mixture is a list of offline schedules with weights. One mixture, fixed before the algorithm is, makes the weighted
   cost of every deterministic algorithm at least p/q times its own. *)
Definition mixture := list (Z * schedule).
Definition weighted (f : schedule -> Z) (mix : mixture) : Z := fold_right (fun x sum => fst x * f (snd x) + sum) 0 mix.
Definition forced_on_average (clairvoyant : bool) (p q : Z) : Prop :=
  exists mix, (forall w s, In (w, s) mix -> 0 < w /\ instance (map fst s) /\ legal (map fst s) s) /\ 0 < weighted cost mix /\
    forall A, p * weighted cost mix <= q * weighted (fun s => cost (play clairvoyant A (map fst s))) mix.

(* A rule says which machines a job that arrives at t may be given, after the schedule so far. It may allow several. *)
Definition rule := schedule -> nat -> Z -> Prop.
Fixpoint follows (r : rule) (s : schedule) : Prop :=
  match s with
  | [] => True
  | (j, m) :: earlier =>
      (available earlier m (arrival j) = true \/ m = opened earlier) /\ r earlier m (arrival j) /\ follows r earlier
  end.

(* An available machine with the greatest key, if any is available; and the same with ties to the oldest. *)
Definition greatest (key : schedule -> nat -> Z -> Z) : rule := fun s m t =>
  forall other, available s other t = true -> available s m t = true /\ key s other t <= key s m t.
Definition oldest_greatest (key : schedule -> nat -> Z -> Z) : rule := fun s m t =>
  greatest key s m t /\ forall other, (other < m)%nat -> available s other t = true -> key s other t < key s m t.

(* When an available machine fell idle, or t + 1 if it is busy. It ran a job within the last tau. *)
Definition idle_since (s : schedule) (m : nat) (t : Z) : Z :=
  Z.min (t + 1) (fold_right (fun p e => if (snd p =? m)%nat then Z.max (departure (fst p)) e else e) (t - tau) s).

Definition least_idle : rule := greatest idle_since.
Definition clairvoyant_expire_latest : rule := greatest expiry.
Definition first_fit : rule := oldest_greatest (fun _ _ _ => 0).
Definition best_fit : rule := oldest_greatest load.

(* However the rule's ties are broken, it pays at most c times what any legal schedule does. *)
Definition competitive (r : rule) (c : Z) : Prop :=
  forall online offline, instance (map fst online) -> follows r online -> legal (map fst online) offline ->
    cost online <= c * cost offline.
End Model.
