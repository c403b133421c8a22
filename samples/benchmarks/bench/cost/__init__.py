"""Circuit cost: each peer's circuit beside Qubake's, compiled at that peer's ancilla budget."""

import re
from collections import Counter
from contextlib import ExitStack, closing

from bench.cost import summary
from bench.cost.cases import cases
from bench.cost.inspector import Budget, Inspector
from bench.cost.peers import TOOLS, Peer
from bench.cost.rows import Row, compare, published
from bench.report import write_table

#: Compiled first and not reported, so that no row pays for loading javac and the processor.
WARM_UP = ("transposition 4", "PRESENT 4", "Ascon lookup 5", "sum 32")


def run(only: re.Pattern[str]) -> None:
    chosen = [case for case in cases().values() if only.search(case.name)]
    if not chosen:
        print(f"No case matches; they are: {', '.join(cases())}")
        return
    rows: list[Row] = []
    with ExitStack() as stack:
        inspector = stack.enter_context(closing(Inspector()))
        peers = [stack.enter_context(closing(Peer(tool))) for tool in TOOLS]
        for name in WARM_UP:
            inspector.qubake(cases()[name], Budget("CLIFFORD_T", 1000))
        for case in chosen:
            for attempt in (attempt for peer in peers for attempt in peer.attempts(case)):
                rows.append(compare(inspector, case, attempt))
                print(summary.line(rows[-1]), flush=True)
            rows += published(inspector, case)
    write_table("cost", rows)
    summary.write(rows)
    print(dict(Counter(row["verdict"] for row in rows)))
