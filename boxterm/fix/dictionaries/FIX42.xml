<fix type="FIX" major="4" minor="2" servicepack="0">
<header><field name="BeginString" required="Y"/><field name="BodyLength" required="Y"/><field name="MsgType" required="Y"/><field name="SenderCompID" required="Y"/><field name="TargetCompID" required="Y"/><field name="MsgSeqNum" required="Y"/><field name="SendingTime" required="Y"/><field name="PossDupFlag" required="N"/><field name="PossResend" required="N"/><field name="OrigSendingTime" required="N"/><field name="SenderSubID" required="N"/><field name="TargetSubID" required="N"/><field name="SenderLocationID" required="N"/><field name="TargetLocationID" required="N"/><field name="OnBehalfOfCompID" required="N"/><field name="OnBehalfOfSubID" required="N"/><field name="OnBehalfOfLocationID" required="N"/><field name="DeliverToCompID" required="N"/><field name="DeliverToSubID" required="N"/><field name="DeliverToLocationID" required="N"/><field name="LastMsgSeqNumProcessed" required="N"/></header>
<messages>
<message name="Heartbeat" msgtype="0" msgcat="admin">
  <field name="TestReqID" required="N"/>
</message>
<message name="TestRequest" msgtype="1" msgcat="admin">
  <field name="TestReqID" required="Y"/>
</message>
<message name="ResendRequest" msgtype="2" msgcat="admin">
  <field name="BeginSeqNo" required="Y"/><field name="EndSeqNo" required="Y"/>
</message>
<message name="Reject" msgtype="3" msgcat="admin">
  <field name="RefSeqNum" required="Y"/><field name="RefTagID" required="N"/><field name="RefMsgType" required="N"/><field name="SessionRejectReason" required="N"/><field name="Text" required="N"/>
</message>
<message name="SequenceReset" msgtype="4" msgcat="admin">
  <field name="NewSeqNo" required="Y"/><field name="GapFillFlag" required="N"/>
</message>
<message name="Logout" msgtype="5" msgcat="admin">
  <field name="Text" required="N"/>
</message>
<message name="Logon" msgtype="A" msgcat="admin">
  <field name="EncryptMethod" required="Y"/><field name="HeartBtInt" required="Y"/><field name="RawDataLength" required="N"/><field name="RawData" required="N"/><field name="ResetSeqNumFlag" required="N"/><field name="MaxMessageSize" required="N"/><field name="Username" required="N"/><field name="Password" required="N"/><field name="NextExpectedMsgSeqNum" required="N"/>
</message>
<message name="NewOrderSingle" msgtype="D" msgcat="app">
  <field name="ClOrdID" required="Y"/><field name="Side" required="Y"/><field name="OrdType" required="Y"/><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="Account" required="N"/><field name="ExecInst" required="N"/><field name="HandlInst" required="N"/><field name="IOIID" required="N"/><field name="OrderQty" required="N"/><field name="Price" required="N"/><field name="Text" required="N"/><field name="TimeInForce" required="N"/><field name="TransactTime" required="N"/><field name="ExpireTime" required="N"/><field name="CustomerOrFirm" required="N"/><group name="NoTradingSessions" required="N"><field name="TradingSessionID" required="N"/></group><group name="NoPartyIDs" required="N"><field name="PartyID" required="N"/><field name="PartyIDSource" required="N"/><field name="PartyRole" required="N"/></group>
</message>
<message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
  <field name="ClOrdID" required="Y"/><field name="OrigClOrdID" required="Y"/><field name="OrderID" required="N"/><field name="Side" required="N"/><field name="OrdType" required="N"/><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="Account" required="N"/><field name="ExecInst" required="N"/><field name="HandlInst" required="N"/><field name="IOIID" required="N"/><field name="OrderQty" required="N"/><field name="Price" required="N"/><field name="Text" required="N"/><field name="TimeInForce" required="N"/><field name="TransactTime" required="N"/><field name="ExpireTime" required="N"/><field name="CustomerOrFirm" required="N"/><group name="NoTradingSessions" required="N"><field name="TradingSessionID" required="N"/></group><group name="NoPartyIDs" required="N"><field name="PartyID" required="N"/><field name="PartyIDSource" required="N"/><field name="PartyRole" required="N"/></group>
</message>
<message name="OrderCancelRequest" msgtype="F" msgcat="app">
  <field name="ClOrdID" required="Y"/><field name="OrigClOrdID" required="Y"/><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="OrderID" required="N"/><field name="Side" required="N"/><field name="OrderQty" required="N"/><field name="Text" required="N"/><field name="TransactTime" required="N"/>
</message>
<message name="NewOrderMultileg" msgtype="AB" msgcat="app">
  <field name="ClOrdID" required="Y"/><field name="Side" required="Y"/><field name="OrdType" required="Y"/><group name="NoLegs" required="Y"><field name="LegSymbol" required="N"/><field name="LegCFICode" required="N"/><field name="LegMaturityMonthYear" required="N"/><field name="LegMaturityDate" required="N"/><field name="LegStrikePrice" required="N"/><field name="LegPutOrCall" required="N"/><field name="LegRatioQty" required="N"/><field name="LegSide" required="N"/><field name="LegRefID" required="N"/></group><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="Account" required="N"/><field name="ExecInst" required="N"/><field name="HandlInst" required="N"/><field name="IOIID" required="N"/><field name="OrderQty" required="N"/><field name="Price" required="N"/><field name="Text" required="N"/><field name="TimeInForce" required="N"/><field name="TransactTime" required="N"/><field name="ExpireTime" required="N"/><field name="CustomerOrFirm" required="N"/><group name="NoTradingSessions" required="N"><field name="TradingSessionID" required="N"/></group><group name="NoPartyIDs" required="N"><field name="PartyID" required="N"/><field name="PartyIDSource" required="N"/><field name="PartyRole" required="N"/></group>
</message>
<message name="NewOrderCross" msgtype="s" msgcat="app">
  <group name="NoSides" required="Y"><field name="Side" required="N"/><field name="ClOrdID" required="N"/><group name="NoPartyIDs" required="N"><field name="PartyID" required="N"/><field name="PartyIDSource" required="N"/><field name="PartyRole" required="N"/></group><field name="Account" required="N"/><field name="OrderQty" required="N"/><field name="CustomerOrFirm" required="N"/><field name="Text" required="N"/></group><field name="CrossID" required="N"/><field name="CrossType" required="N"/><field name="CrossPrioritization" required="N"/><field name="OrdType" required="N"/><field name="Price" required="N"/><field name="TransactTime" required="N"/><field name="CustomerOrFirm" required="N"/><group name="NoLegs" required="N"><field name="LegSymbol" required="N"/><field name="LegCFICode" required="N"/><field name="LegMaturityMonthYear" required="N"/><field name="LegMaturityDate" required="N"/><field name="LegStrikePrice" required="N"/><field name="LegPutOrCall" required="N"/><field name="LegRatioQty" required="N"/><field name="LegSide" required="N"/><field name="LegRefID" required="N"/></group><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="AuctionType" required="N"/><field name="SurrenderQty" required="N"/><field name="AutoMatch" required="N"/><field name="AutoMatchLimit" required="N"/>
</message>
<message name="Quote" msgtype="S" msgcat="app">
  <field name="QuoteID" required="Y"/><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="BidPx" required="N"/><field name="OfferPx" required="N"/><field name="BidSize" required="N"/><field name="OfferSize" required="N"/><field name="TransactTime" required="N"/>
</message>
<message name="ExecutionReport" msgtype="8" msgcat="app">
  <field name="OrderID" required="Y"/><field name="ExecID" required="Y"/><field name="ExecType" required="Y"/><field name="OrdStatus" required="Y"/><field name="Side" required="Y"/><field name="LeavesQty" required="Y"/><field name="CumQty" required="Y"/><field name="AvgPx" required="Y"/><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="ClOrdID" required="N"/><field name="ExecTransType" required="N"/><field name="IOIID" required="N"/><field name="LastMkt" required="N"/><field name="LastPx" required="N"/><field name="LastQty" required="N"/><field name="OrderQty" required="N"/><field name="OrigClOrdID" required="N"/><field name="Price" required="N"/><field name="Text" required="N"/><field name="TransactTime" required="N"/><field name="OrdRejReason" required="N"/><field name="ExecRestatementReason" required="N"/><field name="MultiLegReportingType" required="N"/>
</message>
<message name="OrderCancelReject" msgtype="9" msgcat="app">
  <field name="OrderID" required="Y"/><field name="ClOrdID" required="Y"/><field name="OrigClOrdID" required="Y"/><field name="OrdStatus" required="Y"/><field name="CxlRejResponseTo" required="Y"/><field name="CxlRejReason" required="N"/><field name="Text" required="N"/>
</message>
<message name="BusinessMessageReject" msgtype="j" msgcat="app">
  <field name="RefMsgType" required="Y"/><field name="BusinessRejectReason" required="Y"/><field name="RefSeqNum" required="N"/><field name="BusinessRejectRefID" required="N"/><field name="Text" required="N"/>
</message>
<message name="IOI" msgtype="6" msgcat="app">
  <field name="IOIID" required="Y"/><field name="IOITransType" required="Y"/><field name="Side" required="Y"/><field name="IOIQty" required="Y"/><field name="Symbol" required="N"/><field name="SecurityType" required="N"/><field name="MaturityMonthYear" required="N"/><field name="MaturityDay" required="N"/><field name="MaturityDate" required="N"/><field name="PutOrCall" required="N"/><field name="StrikePrice" required="N"/><field name="Price" required="N"/><field name="ValidUntilTime" required="N"/><field name="Text" required="N"/><field name="CustomerOrFirm" required="N"/><field name="AuctionType" required="N"/><group name="NoLegs" required="N"><field name="LegSymbol" required="N"/><field name="LegCFICode" required="N"/><field name="LegMaturityMonthYear" required="N"/><field name="LegMaturityDate" required="N"/><field name="LegStrikePrice" required="N"/><field name="LegPutOrCall" required="N"/><field name="LegRatioQty" required="N"/><field name="LegSide" required="N"/><field name="LegRefID" required="N"/></group>
</message>
</messages>
<trailer><field name="CheckSum" required="Y"/></trailer>
<components/>
<fields>
  <field number="1" name="Account" type="STRING"/>
  <field number="6" name="AvgPx" type="PRICE"/>
  <field number="7" name="BeginSeqNo" type="INT"/>
  <field number="8" name="BeginString" type="STRING"/>
  <field number="9" name="BodyLength" type="INT"/>
  <field number="10" name="CheckSum" type="STRING"/>
  <field number="11" name="ClOrdID" type="STRING"/>
  <field number="14" name="CumQty" type="QTY"/>
  <field number="16" name="EndSeqNo" type="INT"/>
  <field number="17" name="ExecID" type="STRING"/>
  <field number="18" name="ExecInst" type="STRING"/>
  <field number="20" name="ExecTransType" type="CHAR"/>
  <field number="21" name="HandlInst" type="CHAR"/>
  <field number="23" name="IOIID" type="STRING"/>
  <field number="27" name="IOIQty" type="STRING"/>
  <field number="28" name="IOITransType" type="CHAR"/>
  <field number="30" name="LastMkt" type="STRING"/>
  <field number="31" name="LastPx" type="PRICE"/>
  <field number="32" name="LastQty" type="QTY"/>
  <field number="34" name="MsgSeqNum" type="INT"/>
  <field number="35" name="MsgType" type="STRING"/>
  <field number="36" name="NewSeqNo" type="INT"/>
  <field number="37" name="OrderID" type="STRING"/>
  <field number="38" name="OrderQty" type="QTY"/>
  <field number="39" name="OrdStatus" type="CHAR"/>
  <field number="40" name="OrdType" type="CHAR"/>
  <field number="41" name="OrigClOrdID" type="STRING"/>
  <field number="43" name="PossDupFlag" type="BOOLEAN"/>
  <field number="44" name="Price" type="PRICE"/>
  <field number="45" name="RefSeqNum" type="INT"/>
  <field number="49" name="SenderCompID" type="STRING"/>
  <field number="50" name="SenderSubID" type="STRING"/>
  <field number="52" name="SendingTime" type="UTCTIMESTAMP"/>
  <field number="54" name="Side" type="CHAR"/>
  <field number="55" name="Symbol" type="STRING"/>
  <field number="56" name="TargetCompID" type="STRING"/>
  <field number="57" name="TargetSubID" type="STRING"/>
  <field number="58" name="Text" type="STRING"/>
  <field number="59" name="TimeInForce" type="CHAR"/>
  <field number="60" name="TransactTime" type="UTCTIMESTAMP"/>
  <field number="62" name="ValidUntilTime" type="UTCTIMESTAMP"/>
  <field number="95" name="RawDataLength" type="INT"/>
  <field number="96" name="RawData" type="DATA"/>
  <field number="97" name="PossResend" type="BOOLEAN"/>
  <field number="98" name="EncryptMethod" type="INT"/>
  <field number="102" name="CxlRejReason" type="INT"/>
  <field number="103" name="OrdRejReason" type="INT"/>
  <field number="108" name="HeartBtInt" type="INT"/>
  <field number="112" name="TestReqID" type="STRING"/>
  <field number="115" name="OnBehalfOfCompID" type="STRING"/>
  <field number="116" name="OnBehalfOfSubID" type="STRING"/>
  <field number="117" name="QuoteID" type="STRING"/>
  <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP"/>
  <field number="123" name="GapFillFlag" type="BOOLEAN"/>
  <field number="126" name="ExpireTime" type="UTCTIMESTAMP"/>
  <field number="128" name="DeliverToCompID" type="STRING"/>
  <field number="129" name="DeliverToSubID" type="STRING"/>
  <field number="132" name="BidPx" type="PRICE"/>
  <field number="133" name="OfferPx" type="PRICE"/>
  <field number="134" name="BidSize" type="QTY"/>
  <field number="135" name="OfferSize" type="QTY"/>
  <field number="141" name="ResetSeqNumFlag" type="BOOLEAN"/>
  <field number="142" name="SenderLocationID" type="STRING"/>
  <field number="143" name="TargetLocationID" type="STRING"/>
  <field number="144" name="OnBehalfOfLocationID" type="STRING"/>
  <field number="145" name="DeliverToLocationID" type="STRING"/>
  <field number="150" name="ExecType" type="CHAR"/>
  <field number="151" name="LeavesQty" type="QTY"/>
  <field number="167" name="SecurityType" type="STRING"/>
  <field number="200" name="MaturityMonthYear" type="STRING"/>
  <field number="201" name="PutOrCall" type="INT"/>
  <field number="202" name="StrikePrice" type="PRICE"/>
  <field number="204" name="CustomerOrFirm" type="INT"/>
  <field number="205" name="MaturityDay" type="INT"/>
  <field number="336" name="TradingSessionID" type="STRING"/>
  <field number="369" name="LastMsgSeqNumProcessed" type="INT"/>
  <field number="371" name="RefTagID" type="INT"/>
  <field number="372" name="RefMsgType" type="STRING"/>
  <field number="373" name="SessionRejectReason" type="INT"/>
  <field number="378" name="ExecRestatementReason" type="INT"/>
  <field number="379" name="BusinessRejectRefID" type="STRING"/>
  <field number="380" name="BusinessRejectReason" type="INT"/>
  <field number="383" name="MaxMessageSize" type="INT"/>
  <field number="386" name="NoTradingSessions" type="INT"/>
  <field number="434" name="CxlRejResponseTo" type="CHAR"/>
  <field number="442" name="MultiLegReportingType" type="CHAR"/>
  <field number="447" name="PartyIDSource" type="CHAR"/>
  <field number="448" name="PartyID" type="STRING"/>
  <field number="452" name="PartyRole" type="INT"/>
  <field number="453" name="NoPartyIDs" type="INT"/>
  <field number="541" name="MaturityDate" type="STRING"/>
  <field number="548" name="CrossID" type="STRING"/>
  <field number="549" name="CrossType" type="INT"/>
  <field number="550" name="CrossPrioritization" type="INT"/>
  <field number="552" name="NoSides" type="INT"/>
  <field number="553" name="Username" type="STRING"/>
  <field number="554" name="Password" type="STRING"/>
  <field number="555" name="NoLegs" type="INT"/>
  <field number="600" name="LegSymbol" type="STRING"/>
  <field number="608" name="LegCFICode" type="STRING"/>
  <field number="610" name="LegMaturityMonthYear" type="STRING"/>
  <field number="611" name="LegMaturityDate" type="STRING"/>
  <field number="612" name="LegStrikePrice" type="PRICE"/>
  <field number="623" name="LegRatioQty" type="QTY"/>
  <field number="624" name="LegSide" type="CHAR"/>
  <field number="654" name="LegRefID" type="STRING"/>
  <field number="789" name="NextExpectedMsgSeqNum" type="INT"/>
  <field number="1358" name="LegPutOrCall" type="INT"/>
  <field number="9040" name="AutoMatch" type="BOOLEAN"/>
  <field number="9044" name="AutoMatchLimit" type="PRICE"/>
  <field number="9378" name="SurrenderQty" type="QTY"/>
  <field number="9383" name="AuctionType" type="CHAR"/>
</fields>
</fix>
