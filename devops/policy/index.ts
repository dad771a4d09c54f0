import { PolicyPack } from "@pulumi/policy";
import { POLICIES } from "./rules";

new PolicyPack("pairup", { enforcementLevel: "mandatory", policies: POLICIES });
