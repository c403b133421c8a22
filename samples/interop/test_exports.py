"""Every export computes its definition, with phases and in the right bit order, in every tool."""

import re

import numpy as np
import pytest

import tools
from cases import GATE_SETS, Case, annotated_cases, built_cases
from definitions import DEFINITIONS

ANNOTATED = annotated_cases()
BUILT = built_cases()
CASES = ANNOTATED + BUILT
TOOLS = [
    tools.qiskit_v2,
    tools.qiskit_v3,
    tools.pytket_v2,
    tools.cirq_v2,
    tools.qdk_qsharp,
    tools.qdk_v2,
    tools.qdk_v3,
]


def assert_same_state(actual, case):
    """Even the global phase must match, unless a measurement's outcome can change it."""
    expected = case.expected()
    if case.measures:
        expected = expected * np.exp(1j * np.angle(np.vdot(expected, actual)))
    np.testing.assert_allclose(actual, expected, rtol=0, atol=1e-8)


@pytest.mark.parametrize("case", CASES, ids=str)
@pytest.mark.parametrize("tool", TOOLS)
def test_final_state(tool, case):
    assert_same_state(tool(case), case)


@pytest.mark.parametrize("case", CASES, ids=str)
def test_braket(case):
    if case.measures:
        assert tools.braket_undone(case, shots=200) == {"0" * case.qubits}
    else:
        assert_same_state(tools.braket(case), case)


def test_sampling_in_braket_notices_a_missing_phase_correction(monkeypatch):
    case = Case("CLIFFORD_T_MEASURED", "swap")
    broken, removed = re.subn(r"if \(.*\) cz .*\n", "", case.text("braket.qasm"), count=1)
    monkeypatch.setattr(case, "text", lambda extension: broken)
    assert removed == 1
    assert tools.braket_undone(case, shots=200) != {"0" * case.qubits}


@pytest.mark.parametrize("case", BUILT, ids=str)
def test_simulator_agrees_with_qiskit(case):
    ours = [complex(*amplitude) for amplitude in case.description["amplitudes"]]
    zero = np.eye(1, 2**case.qubits, dtype=complex)[0]
    theirs = tools.qiskit_run(tools.qasm3.loads(case.text("v3.qasm")), zero, case.seed)
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-8)


@pytest.mark.parametrize("case", ANNOTATED, ids=str)
def test_registers_are_the_parameters_then_the_result(case):
    assert case.registers == DEFINITIONS[case.name].registers


def test_each_gate_set_is_exercised():
    used = {
        gates: {gate[0] for c in ANNOTATED if c.group == gates for gate in c.description["gates"]}
        for gates in GATE_SETS
    }
    assert "MCX" in used["MULTI_CONTROLLED"]
    assert used["TOFFOLI"] & {"MCX", "TOFFOLI", "T"} == {"TOFFOLI"}
    assert used["CLIFFORD_T"] & {"TOFFOLI", "T", "MEASURE"} == {"T"}
    assert used["CLIFFORD_T_MEASURED"] & {"TOFFOLI", "T", "MEASURE"} == {"T", "MEASURE"}
