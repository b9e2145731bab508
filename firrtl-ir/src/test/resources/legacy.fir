circuit Top :

  extmodule Cell :
    input reset : Reset

  module Top :
    input clock : Clock
    input reset : UInt<1>
    output io : {flip in : {0 : UInt<8>, 1 : Fixed<8><<2>>}, out : UInt}

    io is invalid
    inst cell of Cell
    cell.reset <= reset
    reg when : UInt<12>, clock with : (reset => (reset, UInt<12>("habc"))) @[Top.scala 3:4]
    cmem m : SInt<4>[8]
    when reset :
      write mport w = m[io.in.0], clock
      w <= SInt<4>(-1)
      when <= validif(reset, shr(io.in.0, 8))
    io.out <= asUInt(setp(add(io.in.1, asFixedPoint(when, 1)), 0))
    printf(clock, reset, "{{x}} %d\n", when)
    assume(clock, reset, reset, "50%")
