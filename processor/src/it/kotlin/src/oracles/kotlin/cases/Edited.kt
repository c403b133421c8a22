package cases

import dev.qubake.annotation.Oracle

@Oracle
fun offset(x: Int) = x + 1 + Tens.value()
