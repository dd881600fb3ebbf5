"""The same work in NumPy and SciPy, as a researcher would write it. Prints JSON."""

import json
import math
import time
from collections.abc import Callable, Sequence

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

State = Sequence[float]
N_H, N_V = 0.00456 / 0.00245, 0.5953 / 0.26595
PERIOD = 1 / 0.0028


def filariasis(_: float, y: State) -> State:
    s, e, i, r, s_v, e_v, i_v = y
    people, mosquitoes = 0.2 * 3.4e-6 * s * i_v, 0.00014 * i * s_v
    hosts = [0.01 - people - 0.85 * s, people - 0.14 * e, 0.09 * e - 0.016 * i, 0.8 * s - 0.05 * r]
    return [*hosts, 1 - mosquitoes - 0.008 * s_v, mosquitoes - 0.0085 * e_v, 0.0005 * e_v - 0.008 * i_v]


def malaria(_: float, y: State) -> State:
    s, i, r, s_v, i_v = y
    people, mosquitoes = 184.86369 * 0.26595 * i_v * s / N_H, 184.86369 * 0.5 * s_v * i / N_V
    hosts = [0.00456 - people - 0.00245 * s, people - 0.63358 * i, 0.63113 * i - 0.00245 * r]
    return [*hosts, 0.5953 - mosquitoes - 0.26595 * s_v, mosquitoes - 0.26595 * i_v]


def chikungunya(_: float, y: State) -> State:
    s, i, r, s_1, i_1, s_2, i_2 = y
    mu, people, force = 1 / (65 * 365), (0.0002 * i_1 + 0.003 * i_2) * s, 0.00001 * i
    hosts = [mu * 20000 - people - mu * s, people - (0.5 + mu) * i, 0.5 * i - mu * r]
    first = [90 - (force + 0.2) * s_1, force * s_1 - 0.2 * i_1]
    return [*hosts, *first, 100 - (force + 1 / 7) * s_2, force * s_2 - i_2 / 7]


def hatching(t: float) -> float:
    return 0.15 * max(0, 0.07 - 0.06 * math.sin(2 * math.pi * t / PERIOD + math.pi / 2))


def dengue(t: float, y: State) -> State:
    s, i, r, s_m, l_m, i_m, s_e, i_e = y
    n, p, room = s + i + r, hatching(t), 1 - (s_e + i_e) / 1e6
    people, bitten = 3.7 * i_m * s / n, 3.7 * i * s_m / n
    hosts = [2.5 * n * (1 - n / 2e5) - people - 4e-5 * s, people - 0.25104 * i, 0.25 * i - 4e-5 * r]
    adults = [p * s_e - bitten - 0.071 * s_m, bitten - 0.214 * l_m, p * i_e + 0.143 * l_m - 0.071 * i_m]
    return [*hosts, *adults, 50 * (s_m + 0.9 * i_m) * room - (p + 0.1) * s_e, 5 * i_m * room - (p + 0.1) * i_e]


def leptospirosis(_: float, y: State) -> State:
    s, i, treated, r, s_v, i_v = y
    people, animals = 0.004 * s * i_v, 0.0078 * s_v * i_v
    hosts = [0.005 - people + 0.00366 * r - 0.00009 * s, people - 0.00289 * i, 0.002 * i - 0.00299 * treated]
    return [*hosts, 0.0021 * treated - 0.00375 * r, 0.9 - animals - 0.017 * s_v, animals - 0.0264 * i_v]


RUNS = [
    (filariasis, 20, [292386, 11, 62, 233908, 7000, 2000, 1000]),
    (malaria, 10, [0.99 * N_H, 0.01 * N_H, 0, N_V, 0]),
    (chikungunya, 100, [19990, 10, 0, 450, 0, 700, 0]),
    (dengue, 1000, [10, 15, 75, 50, 30, 20, 50, 50]),
    (leptospirosis, 2000, [4000, 800, 500, 200, 1700, 10]),
]


def timed(work: Callable[[], object], repeats: int = 5) -> dict[str, object]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(1000 * (time.perf_counter() - start))
    return {"ms": min(times), "result": np.ravel(result).tolist()}


def simulation(rhs: Callable[[float, State], State], until: float, start: State) -> dict[str, object]:
    def run(method: str, tolerance: float) -> np.ndarray:
        times = np.linspace(0, until, 501)
        return solve_ivp(rhs, (0, until), start, method, times, rtol=tolerance, atol=tolerance).y.T

    return {**timed(lambda: run("RK45", 1e-8), 3), "exact": run("DOP853", 1e-13).ravel().tolist()}


def formula_map() -> np.ndarray:
    alpha, gamma = np.meshgrid(np.linspace(0, 0.99, 256), np.linspace(1e-6, 1e-3, 256))
    above = 0.01 * 1 * 0.00014 * 0.09 * gamma * 0.0005 * (1 - alpha)
    return (above / (0.14 * 0.008**2 * 0.016 * (0.05 + alpha) * 0.0085)) ** 0.25


def eigenvalue_map() -> list[float]:
    def r0(mixing: float, gamma: float) -> float:
        contacts = np.array([[1, mixing, 0.1], [mixing, 2, 0.4], [0.3, mixing, 1.5]])
        f, v = np.zeros((6, 6)), np.diag([0.31] * 3 + [gamma + 0.01] * 3)
        f[:3, 3:] = 0.5 * np.array([[0.5], [0.3], [0.2]]) * contacts
        v[3:, :3] = -0.3 * np.eye(3)
        return max(abs(np.linalg.eigvals(f @ np.linalg.inv(v))))

    return [r0(mixing, gamma) for gamma in np.linspace(0.05, 1, 256) for mixing in np.linspace(0, 1, 256)]


def periodic_r0() -> float:
    def free(t: float, y: State) -> State:
        return [hatching(t) * y[1] - 0.071 * y[0], 50 * y[0] * (1 - y[1] / 1e6) - (hatching(t) + 0.1) * y[1]]

    orbit = solve_ivp(free, (0, 2 * PERIOD), [1e5, 9e5], "LSODA", rtol=1e-8, dense_output=True).sol
    people = 2e5 * (1 - 4e-5 / 2.5)

    def growth(r: float) -> float:
        def rhs(t: float, w: np.ndarray) -> np.ndarray:
            (adults, eggs), p = orbit(PERIOD + t), hatching(t)
            a = [
                [-0.25104, 0, 3.7 / r, 0],
                [3.7 * adults / people / r, -0.214, 0, 0],
                [0, 0.143, -0.071, p],
                [0, 0, 5 * (1 - eggs / 1e6), -p - 0.1],
            ]
            return (np.array(a) @ w.reshape(4, 4)).ravel()

        end = solve_ivp(rhs, (0, PERIOD), np.eye(4).ravel(), rtol=1e-6, atol=1e-20).y[:, -1]
        return math.log(max(abs(np.linalg.eigvals(end.reshape(4, 4)))))

    return brentq(growth, 10, 40, rtol=1e-6)


results = {run[0].__name__: simulation(*run) for run in RUNS}
others = {"formula": timed(formula_map, 20), "eigenvalues": timed(eigenvalue_map, 1), "periodic": timed(periodic_r0, 2)}
print(json.dumps(results | others))
