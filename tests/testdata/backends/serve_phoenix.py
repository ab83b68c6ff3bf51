"""Runs Phoenix without its gRPC server, which listens on every interface whatever PHOENIX_HOST says."""

from phoenix.server import grpc_server, main


async def do_not_listen(_: object) -> None:
    pass


grpc_server.GrpcServer.__aenter__ = do_not_listen
main.main()
