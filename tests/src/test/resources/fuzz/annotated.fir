FIRRTL version 4.0.0
circuit Top :
  layer Watch, bind :
  extmodule Box :
    output o : UInt<1>
    defname = Box
  module Leaf :
    input clock : Clock
    input reset : AsyncReset
    output io : {flip a : UInt<4>[2], o : UInt<4>, none : {}}
    output view : Probe<UInt<4>>
    wire sink : UInt<4>
    connect sink, UInt<4>(0)
    reg r : UInt, clock
    regreset q : UInt<4>, clock, reset, UInt<4>(3)
    cmem m : UInt<4>[4]
    infer mport put = m[io.a[0]], clock
    connect put, sink
    infer mport get = m[io.a[1]], clock
    connect r, xor(get, q)
    connect q, r
    connect io.o, r
    define view = probe(q)
    layerblock Watch :
      node seen = not(r)
      printf(clock, UInt<1>(1), "%d", seen) : say
  module Pair :
    input clock : Clock
    input reset : AsyncReset
    output io : {flip a : UInt<4>[2], o : UInt<4>}
    inst x of Leaf
    inst y of Leaf
    connect x.clock, clock
    connect y.clock, clock
    connect x.reset, reset
    connect y.reset, reset
    connect x.io.a, io.a
    connect y.io.a, io.a
    connect io.o, xor(x.io.o, y.io.o)
  public module Top :
    input clock : Clock
    input reset : AsyncReset
    input a : UInt<4>[2]
    output o : UInt<4>
    inst box of Box
    inst pair of Pair
    smem ram : {lo : UInt<2>, hi : SInt<2>}[4]
    write mport put = ram[a[0]], clock
    connect put.lo, a[1]
    connect put.hi, asSInt(a[1])
    read mport get = ram[a[1]], clock
    node n = cat(get.lo, box.o)
    connect pair.clock, clock
    connect pair.reset, reset
    connect pair.io.a, a
    connect o, xor(pair.io.o, n)
