; Chisel 3's syntax, so that compiling it loads the classes for that.
circuit Top :
  module Top :
    input clock : Clock
    input reset : AsyncReset
    output io : { flip a : UInt<8>, o : UInt<8>}
    io is invalid
    wire copy : { a : UInt<8>}
    copy <- io
    reg r : UInt<8>, clock with : (reset => (reset, UInt<8>("h1"))) @[Top.scala 4:18]
    when bits(io.a, 0, 0) :
      r <= validif(orr(r), add(r, copy.a))
      skip
    io.o <= r
    ; Rocket has such a loop, which a later connect removes. It gets a warning.
    wire x : UInt<1>
    wire y : UInt<1>
    y <= x @[Top.scala 8:5]
    x <= y
    x <= UInt(0)
