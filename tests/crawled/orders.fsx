// Each line of its input is a round of orders, and gets their sums back.
open System

type Payment =
    | Cash
    | Card of number: string * expires: DateOnly
    | Voucher of decimal

type Order =
    { Id: int
      Lines: (string * int) list
      Payment: Payment
      Note: string option
      Checked: Result<int, string> }

    member order.Pieces = order.Lines |> List.sumBy snd

let make id =
    { Id = id
      Lines = [ for line in 0 .. id % 4 -> $"sku{(id + line) % 50}", line + 1 ]
      Payment = [| Cash; Card($"{id:D8}", DateOnly(2030, 1, 1)); Voucher(decimal id) |].[id % 3]
      Note = if id % 5 = 0 then Some "gift" else None
      Checked = if id % 7 = 0 then Error "no stock" else Ok id }

let mutable orders = Map [ for id in 1..500 -> id, make id ]
let mutable skus = Set.empty<string>

let till =
    MailboxProcessor.Start(fun inbox ->
        let rec count pieces =
            async {
                let! (order: Order), (reply: AsyncReplyChannel<int>) = inbox.Receive()
                reply.Reply(pieces + order.Pieces)
                return! count (pieces + order.Pieces)
            }

        count 0)

printfn "ready"

while not (isNull (Console.ReadLine())) do
    let added = [ for id in orders.Count + 1 .. orders.Count + 200 -> make id ]

    for order in added do
        orders <- orders.Add(order.Id, order)
        skus <- skus + set (List.map fst order.Lines)

    let pieces = added |> List.map (fun order -> till.PostAndReply(fun reply -> order, reply)) |> List.sum
    printfn "%d %d %d %s" pieces skus.Count (hash (Map.toList orders |> List.map (snd >> _.Pieces))) ((sprintf "%A" (List.last added)).ReplaceLineEndings " ")
