FIRRTL version 7.0.0
circuit Top : @[Top.scala 1:1]
  layer Check, bind, "checks" :
    layer Trace, inline :
  option Target :
    Fpga
  formal proof of Top :
    bound = 10
    engines = ["a", {depth = 2}]

  extmodule Cell knownlayer Check :
    input in : UInt<8>
    output tap : Probe<UInt<8>, Check>
    defname = cell
    parameter N = -3
    parameter R = 1.5E+3
    parameter S = "a\"b\n"
    parameter V = '`WIDTH'

  class Info :
    input size : Integer
    output sizes : List<Integer>

    propassign sizes, list_concat(List<Integer>(size), List<Integer>(integer_add(size, Integer(-1))))

  module Leaf :
    input k : {a : const UInt<2>, flip b : SInt}
    output rw : RWProbe<UInt<2>[2]>

    wire w : UInt<2>[2]
    invalidate w
    connect w[k.a], k.a
    connect k.b, SInt<12>(-0h123)
    define rw = rwprobe(w)

  public module Top :
    input clock : Clock @[Top.scala 2:3]
    input reset : AsyncReset
    input `0` : UInt<8>
    input e : {|some : UInt<8>, none|}
    input pad : Analog<1>
    output out : UInt<8>
    output info : AnyRef
    output name : String

    node on = orr(`0`) @[a\]b.scala 3:4]
    regreset r : UInt, clock, reset, UInt<8>(0)
    wire net : Analog
    attach(pad, net)
    inst cell of Cell
    instchoice leaf of Leaf, Target :
      Fpga => Leaf
    object o of Info
    propassign o.size, Integer(4)
    propassign info, o
    propassign name, string_concat(String("größe"), String("\t"))
    propassert prop_eq(Bool(true), Bool(true)), "holds"
    mem m :
      data-type => {x : UInt<8>}
      depth => 4294967296
      read-latency => 1
      write-latency => 2
      read-under-write => old
      readwriter => rw
      reader => r
    invalidate m
    smem s : UInt<8>[2][16], new
    when on :
      infer mport p = s[`0`], clock
      connect out, mux(on, p[0], m.r.data.x)
    else when eq(bits(r, 1, 0), read(leaf.rw[1])) :
      connect out, tail(dshr(r, on), 1)
    else :
      connect out, cat(head(r, 1), shr(r, 9))
    match e :
      some(value) :
        connect r, value
      none :
        node nothing = {|some : UInt<8>, none|}(none)
    contract safe = r :
      intrinsic(circt_verif_ensure<label = "safe">, orr(safe))
    layerblock Check :
      node seen = read(cell.tap)
      assert(clock, on, on, "%d%% at {{SimulationTime}}", seen) : holds
      layerblock Trace :
        fprintf(clock, on, "log%d", r, "%04x \{{SimulationTime}} \{{\\{{HierarchicalModuleName}}\n", r)
        fflush(clock, on)
    cover(clock, on, on, "100%")
    force(clock, on, leaf.rw[0], UInt<2>(1))
    release_initial(leaf.rw)
    node size = intrinsic(circt_sizeof : UInt<32>, e)
    stop(clock, on, 1) : done
