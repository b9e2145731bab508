; Chisel 3's syntax, so that compiling it loads the classes for that.
circuit Top :
  module Top :
    input clock : Clock
    input reset : AsyncReset
    output io : { flip a : UInt<8>, o : UInt<8>}
    io is invalid
    wire wide : { a : UInt<8>, b : UInt<1>}
    wide.a <= io.a
    wide.b <= UInt(0)
    wire copy : { a : UInt<8>}
    copy <- wide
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
    wire pairs : { a : UInt<8>}[2]
    pairs[0] <= copy
    pairs[1] <= mux(y, copy, pairs[0])
    node picked = pairs[y]
    wire start : UInt<8>
    start <= UInt(3)
    reg most : UInt, clock with : (reset => (reset, start))
    most <= mux(y, or(most, UInt(0)), and(picked.a, UInt<8>("hff")))
    smem rows : UInt<8>[2][4]
    write mport put = rows[r], clock
    put[0] <= most
    write mport other = rows[most], clock
    when y :
      other[1] <= r
    wire address : UInt<2>
    address is invalid
    when not(y) :
      address <= r
      read mport get = rows[address], clock
    cmem one : UInt<8>[1]
    infer mport only = one[UInt(0)], clock
    only <= get[0]
    mem late :
      data-type => UInt<8>
      depth => 4
      read-latency => 1
      write-latency => 2
      reader => get
      writer => put
    late is invalid
    late.get.clk <= clock
    late.get.en <= y
    late.get.addr <= r
    late.put.clk <= clock
    late.put.en <= orr(r)
    late.put.mask <= UInt(1)
    late.put.addr <= most
    late.put.data <= r
    io.o <= xor(xor(only, get[1]), late.get.data)
