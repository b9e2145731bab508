FIRRTL version 4.0.0
; Uses what Chisel's output commonly does, so that compiling it loads the classes for that.
circuit Top :%[[
  {"class": "firrtl.transforms.DontTouchAnnotation", "target": "~Top|Top>count"},
  {"class": "firrtl.transforms.DedupGroupAnnotation", "target": "~Top|Stage", "group": "Stage"},
  {"class": "firrtl.passes.InlineAnnotation", "target": "~Top|Top/second:Stage_1"},
  {"class": "firrtl.transforms.BlackBoxInlineAnno", "target": "~Top|Box", "name": "Box.v",
   "text": "module Box #(parameter N = 0) (output o); assign o = N; endmodule"}
]]
  layer Verification, bind, "verification" :
    layer Assert, bind, "verification/assert" :

  extmodule Box :
    output o : UInt<1>
    defname = Box
    parameter N = 1

  module Stage : @[Stage.scala 3:7]
    input clock : Clock
    input reset : Reset
    output io : { flip in : SInt<8>, out : SInt}
    regreset held : SInt, clock, reset, SInt<8>(-1) @[Stage.scala 5:21]
    connect held, shr(mul(io.in, SInt<4>(3)), 4)
    connect io.out, held

  module Stage_1 :
    input clock : Clock
    input reset : Reset
    output io : { flip in : SInt<8>, out : SInt}
    regreset held : SInt, clock, reset, SInt<8>(-1)
    connect held, shr(mul(io.in, SInt<4>(3)), 4)
    connect io.out, held

  public module Top :
    input clock : Clock
    input reset : UInt<1>
    input a : UInt<8>
    input b : UInt<8>
    output o : { word : UInt<8>, parts : UInt<8>[3] }
    output seen : Probe<UInt<8>>
    inst box of Box
    inst first of Stage
    inst second of Stage_1
    connect first.clock, clock
    connect first.reset, reset
    connect first.io.in, asSInt(a)
    connect second.clock, clock
    connect second.reset, reset
    connect second.io.in, first.io.out
    regreset count : UInt<8>, clock, reset, UInt<8>(0h0)
    reg table : UInt<8>[4], clock
    smem ram : UInt<8>[256]
    cmem file : UInt<8>[256]
    smem lanes : UInt<8>[2][256]
    infer mport both = lanes[a], clock
    connect both[0], both[1]
    wire index : UInt
    connect index, bits(a, 1, 0)
    node _next_T = add(count, UInt<1>(0h1))
    node next = tail(_next_T, 1)
    invalidate o
    when and(eq(a, b), not(box.o)) :
      connect count, next
      connect table[index], xor(b, dshr(a, index))
      write mport store = ram[a], clock
      connect store, mux(lt(a, count), b, cat(bits(b, 3, 0), pad(orr(a), 4)))
    else when neq(b, UInt<8>(0h0)) :
      infer mport put = file[b], clock
      connect put, or(asUInt(second.io.out), table[index])
      printf(clock, UInt<1>(0h1), "%d\n", a) : say
      stop(clock, andr(a), 0) : halt
    read mport load = ram[b], clock
    infer mport get = file[a], clock
    connect o.word, load
    connect o.parts[0], get
    connect o.parts[1], tail(sub(count, b), 1)
    define seen = probe(count)
    layerblock Verification :
      layerblock Assert :
        assert(clock, geq(a, b), reset, "in order") : ordered
        intrinsic(circt_chisel_ifelsefatal<format = "small">, clock, leq(count, a), reset)
