package cases

import dev.qubake.annotation.Oracle

// A value class in a parameter gives a JVM name that kapt hides, unless @JvmName sets one.
@Oracle
@JvmName("third")
fun third(x: UInt): UInt = x / 3u

@Oracle
fun hiddenByKapt(x: UInt): UInt = x / 2u
