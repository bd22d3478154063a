"""Our dialect of FIX: each field's name and type, and each message's fields."""

from msgspec import Struct

FIX42, FIX44 = VERSIONS = "FIX.4.2", "FIX.4.4"
OUR_NAME = "BOXTERM"
LAST_STANDARD_TAG = 956

_FIELDS = {
    "STRING": """1 Account 8 BeginString 10 CheckSum 11 ClOrdID 17 ExecID 18 ExecInst 23 IOIID
        35 MsgType 37 OrderID 41 OrigClOrdID 49 SenderCompID 50 SenderSubID 55 Symbol
        56 TargetCompID 57 TargetSubID 58 Text 112 TestReqID 115 OnBehalfOfCompID
        116 OnBehalfOfSubID 117 QuoteID 128 DeliverToCompID 129 DeliverToSubID 142 SenderLocationID
        143 TargetLocationID 144 OnBehalfOfLocationID 145 DeliverToLocationID 167 SecurityType
        200 MaturityMonthYear 27 IOIQty 30 LastMkt 336 TradingSessionID 372 RefMsgType
        379 BusinessRejectRefID 448 PartyID 541 MaturityDate 548 CrossID 553 Username 554 Password
        600 LegSymbol 608 LegCFICode 610 LegMaturityMonthYear 611 LegMaturityDate 654 LegRefID""",
    "CHAR": """20 ExecTransType 21 HandlInst 28 IOITransType 39 OrdStatus 40 OrdType 54 Side
        59 TimeInForce 150 ExecType 434 CxlRejResponseTo 442 MultiLegReportingType
        447 PartyIDSource 624 LegSide 9383 AuctionType""",
    "INT": """7 BeginSeqNo 9 BodyLength 16 EndSeqNo 34 MsgSeqNum 36 NewSeqNo 45 RefSeqNum
        95 RawDataLength 98 EncryptMethod 102 CxlRejReason 103 OrdRejReason 108 HeartBtInt
        201 PutOrCall 204 CustomerOrFirm 205 MaturityDay 369 LastMsgSeqNumProcessed 371 RefTagID
        373 SessionRejectReason 378 ExecRestatementReason 380 BusinessRejectReason
        383 MaxMessageSize 386 NoTradingSessions 452 PartyRole 453 NoPartyIDs 549 CrossType
        550 CrossPrioritization 552 NoSides 555 NoLegs 789 NextExpectedMsgSeqNum
        1358 LegPutOrCall""",
    "QTY": """14 CumQty 32 LastQty 38 OrderQty 134 BidSize 135 OfferSize 151 LeavesQty
        623 LegRatioQty 9378 SurrenderQty""",
    "PRICE": """6 AvgPx 31 LastPx 44 Price 132 BidPx 133 OfferPx 202 StrikePrice
        612 LegStrikePrice 9044 AutoMatchLimit""",
    "BOOLEAN": "43 PossDupFlag 97 PossResend 123 GapFillFlag 141 ResetSeqNumFlag 9040 AutoMatch",
    "UTCTIMESTAMP": """52 SendingTime 60 TransactTime 62 ValidUntilTime 122 OrigSendingTime
        126 ExpireTime""",
    "DATA": "96 RawData",
}
NAMES: dict[int, str] = {}
TYPES: dict[int, str] = {}
for _type, _text in _FIELDS.items():
    _words = _text.split()
    for _tag, _name in zip(map(int, _words[::2]), _words[1::2], strict=True):
        NAMES[_tag], TYPES[_tag] = _name, _type

# What the standard allows. One that it allows and BOX lacks is rejected as an order instead.
ALLOWED = {40: "123456789ABCDEFGHIJKLMP", 54: "123456789ABCDEFG", 59: "01234567"}

REQUIRED_IN_HEADER = (8, 9, 35, 49, 56, 34, 52)
HEADER = (*REQUIRED_IN_HEADER, 43, 97, 122, 50, 57, 142, 143, 115, 116, 144, 128, 129, 145, 369)
AUCTION_TERMS = (9383, 9378, 9040, 9044)
# Each repeating group by its count's tag. An entry begins with the first of its fields.
GROUPS = {
    386: (336,),
    453: (448, 447, 452),
    552: (54, 11, 453, 448, 447, 452, 1, 38, 204, 58, *AUCTION_TERMS),
    555: (600, 608, 610, 611, 612, 1358, 623, 624, 654),
}
SERIES = (55, 167, 200, 205, 541, 201, 202)
_ORDER = (*SERIES, 1, 18, 21, 23, 38, 44, 58, 59, 60, 126, 204, 386, 453)
_REPORT = (*SERIES, 11, 20, 23, 30, 31, 32, 38, 41, 44, 58, 60, 103, 378, 442)


class Layout(Struct, frozen=True):
    name: str
    required: tuple[int, ...] = ()
    optional: tuple[int, ...] = ()


HEARTBEAT, TEST_REQUEST, RESEND_REQUEST, REJECT, SEQUENCE_RESET, LOGOUT, LOGON = "012345A"
ADMINISTRATIVE = {
    HEARTBEAT: Layout("Heartbeat", (), (112,)),
    TEST_REQUEST: Layout("TestRequest", (112,)),
    RESEND_REQUEST: Layout("ResendRequest", (7, 16)),
    REJECT: Layout("Reject", (45,), (371, 372, 373, 58)),
    SEQUENCE_RESET: Layout("SequenceReset", (36,), (123,)),
    LOGOUT: Layout("Logout", (), (58,)),
    LOGON: Layout("Logon", (98, 108), (95, 96, 141, 383, 553, 554, 789)),
}
MESSAGES = ADMINISTRATIVE | {
    "D": Layout("NewOrderSingle", (11, 54, 40), _ORDER),
    "G": Layout("OrderCancelReplaceRequest", (11, 41), (37, 54, 40, *_ORDER)),
    "F": Layout("OrderCancelRequest", (11, 41), (*SERIES, 37, 54, 38, 58, 60)),
    "AB": Layout("NewOrderMultileg", (11, 54, 40, 555), _ORDER),
    "s": Layout(
        "NewOrderCross", (552,), (548, 549, 550, 40, 44, 60, 204, 555, *SERIES, *AUCTION_TERMS)
    ),
    "S": Layout("Quote", (117,), (*SERIES, 132, 133, 134, 135, 60)),
    "8": Layout("ExecutionReport", (37, 17, 150, 39, 54, 151, 14, 6), _REPORT),
    "9": Layout("OrderCancelReject", (37, 11, 41, 39, 434), (102, 58)),
    "j": Layout("BusinessMessageReject", (372, 380), (45, 379, 58)),
    "6": Layout("IOI", (23, 28, 54, 27), (*SERIES, 44, 62, 58, 204, 9383, 555)),
}


def is_standard(kind: str) -> bool:
    """Whether FIX 4.4 has such a message, whether or not we take it."""
    return kind.isascii() and kind.isalnum() and (len(kind) == 1 or "AA" <= kind <= "BH")


def xml(version: str) -> str:
    """The data dictionary that a QuickFIX client validates our messages with."""

    def fields(tags: tuple[int, ...], required: tuple[int, ...] = ()) -> str:
        parts = []
        for tag in tags:
            named = f'name="{NAMES[tag]}" required="{"Y" if tag in required else "N"}"'
            members = tuple(each for each in GROUPS.get(tag, ()) if each not in AUCTION_TERMS)
            inner = {each for group in members for each in GROUPS.get(group, ())}
            own = fields(tuple(each for each in members if each not in inner)) if members else ""
            parts.append(f"<group {named}>{own}</group>" if own else f"<field {named}/>")
        return "".join(parts)

    lines = [f'<fix type="FIX" major="4" minor="{version[-1]}" servicepack="0">']
    lines += [f"<header>{fields(HEADER, REQUIRED_IN_HEADER)}</header>", "<messages>"]
    for kind, each in MESSAGES.items():
        category = "admin" if kind in ADMINISTRATIVE else "app"
        lines.append(f'<message name="{each.name}" msgtype="{kind}" msgcat="{category}">')
        lines += [f"  {fields(each.required + each.optional, each.required)}", "</message>"]
    lines += ["</messages>", f"<trailer>{fields((10,), (10,))}</trailer>", "<components/>"]
    lines.append("<fields>")
    for tag, name in sorted(NAMES.items()):
        type = "LENGTH" if tag == 95 and version == FIX44 else TYPES[tag]
        lines.append(f'  <field number="{tag}" name="{name}" type="{type}"/>')
    return "\n".join([*lines, "</fields>", "</fix>", ""])
