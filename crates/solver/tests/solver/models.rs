//! Models whose answers are known in closed form.

/// With i = I/1000 and R0 = b: endemic states solve 4i² − 3i + 1/b − 1 = 0, which has a double root at b = 0.64.
pub const BACKWARD: &str = "b = 0.8; S(0) = 999; I(0) = 1; S => I : b*(1 + 4*I/1000)*S*I/1000; I -> S : I";

/// Rosenzweig and MacArthur's equations: S = 1 at the endemic state, which loses stability at K = 3.
pub const OSCILLATING: &str =
    "K = 2; S(0) = 1; I(0) = 0.1; -> S : S*(1 - S/K); S => I : 2*S*I/(1 + S); I -> : I";

/// Strain A has R0 = a. Strain B has R0 = 2, and takes over hosts of A at the rate s.
pub const TWO_STRAINS: &str = "a = 4; s = 0; S(0) = 0.8; A(0) = 0.1; B(0) = 0.1; infected A, B; \
    S => A : a*S*A; S => B : 2*S*B; A => B : s*A*B; A -> S : A; B -> S : B";

/// Each patch infects itself at the rate p or q, and the other at the rate c.
pub const TWO_PATCHES: &str = "p = 2; q = 2; c = 1; S1(0) = 0.9; I1(0) = 0.1; S2(0) = 1; I2(0) = 0; \
    S1 => I1 : (p*I1 + c*I2)*S1; S2 => I2 : (q*I2 + c*I1)*S2; I1 -> S1 : I1; I2 -> S2 : I2";

pub const CLOSED_SIRS: &str = "b = 0.5; g = 0.2; w = 0.05; S(0) = 900; I(0) = 10; R(0) = 90; N = S + I + R; \
    S => I : b*S*I/N; I -> R : g*I; R -> S : w*R";

pub const OPEN_SEIR: &str = "L = 10; m = 0.01; b = 0.001; k = 0.3; g = 0.2; S(0) = 900; E(0) = 0; I(0) = 1; R(0) = 0; \
    -> S : L; S => E : b*S*I; E -> I : k*E; I -> R : g*I; S -> : m*S; E -> : m*E; I -> : m*I; R -> : m*R";

/// Symptomatic and silent cases, and bacteria in water.
pub const THREE_ROUTES: &str = "b = 0.3; a = 0.1; w = 0.02; p = 0.6; k = 0.25; g = 0.2; h = 0.1; x = 2; d = 0.5; N = 1000; \
    S(0) = N - 1; E(0) = 0; I(0) = 1; A(0) = 0; R(0) = 0; W(0) = 0; S => E : (b*I + a*A + w*W)*S/N; \
    E -> I : p*k*E; E -> A : (1 - p)*k*E; I -> R : g*I; A -> R : h*A; -> W : x*I; W -> : d*W";

/// People infect each other, and by way of two kinds of mosquito.
pub const HUB: &str = "c = 0.1; a = 0.3; b = 0.2; g = 0.2; m = 0.1; n = 0.05; H(0) = 0.1; U(0) = 0; V(0) = 0; infected H, U, V; \
    => H : (c*H + a*U + b*V)*(1 - H); => U : a*H*(1 - U); => V : b*H*(1 - V); H -> : g*H; U -> : m*U; V -> : n*V";
