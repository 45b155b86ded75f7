@Deprecated
module old {
}
