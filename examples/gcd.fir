FIRRTL version 4.0.0
circuit Gcd :
  public module Gcd :
    input clock : Clock
    input load : UInt<1>
    input operands : { a : UInt<16>, b : UInt<16> }
    output result : { valid : UInt<1>, value : UInt<16> }

    reg x : UInt, clock
    reg y : UInt, clock
    when load :
      connect x, operands.a
      connect y, operands.b
    else when gt(x, y) :
      connect x, tail(sub(x, y), 1)
    else :
      connect y, tail(sub(y, x), 1)
    connect result.valid, eq(y, UInt(0))
    connect result.value, x
